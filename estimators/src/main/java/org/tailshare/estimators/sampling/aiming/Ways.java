package org.tailshare.estimators.sampling.aiming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.Projections;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.estimators.sampling.scenarios.LinkedUnits;
import org.tailshare.estimators.sampling.scenarios.MixtureComponent;
import org.tailshare.estimators.sampling.scenarios.Twists;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;

/**
 * Lists the ways in which a book may reach its tail. The main ones are the {@link DesignPoints} of the whole. Each other is one
 * factor or one unit that goes wrong alone: a name, a pool, or all that rules link. One thread uses it.
 */
final class Ways {
    /** The score that serves a measure with no level. */
    private static final double MOMENT_SCORE = 1.5;

    /** The tail's mass lies a little beyond its edge. */
    private static final double OVERSHOOT = 0.15;

    /** A normal law serves what lies within about this distance of its mean. */
    private static final double NEAR = 0.75;

    private static final double[] UNIT_SCORES = {2, 3, 3.75, 4.5, 5.25, 6, 6.75};
    private static final double[] FACTOR_SCORES = {3, 4.5, 6};

    /** Beyond so many dominant names, neighbours share a way. Each costs time in every scenario. */
    private static final int MOST_WAYS = 512;

    /** Events whose losses are within this factor are forced together. */
    private static final double ALIKE = 3;

    /** The odds of a forced event, and the mean number of them where several obligors share a way. */
    private static final double FORCED_ODDS = 20;

    private static final double FORCED_NUMBER = 1.2;

    final List<MixtureComponent> main = new ArrayList<>();

    /** The whole book's point at the highest level, with no name left out. */
    final DesignPoints.Point first;

    /** The twist at the highest level once the dominant names are left out, whose inverse is the tail's scale. */
    private double twist;

    private final Impacts impacts;
    private final KeyedBook book;
    private final Factors factors;
    private final double[] sizes;
    private final Optional<FactorFunction> smooth;
    private final Map<Integer, Way> ofUnits = new HashMap<>();

    Ways(Impacts impacts, List<MeasureForm> measures) {
        this.impacts = impacts;
        book = impacts.book;
        factors = book.book.factors();
        sizes = IntStream.range(0, book.obligors()).mapToDouble(impacts::size).toArray();
        smooth = undescribed(book);
        double[] scores = scores(measures);
        first = addMain(scores, true);
        if (impacts.dependOnOthers()) {
            addMain(scores, false);
        }
    }

    /** Returns the conditional mean of the roots whose models show no obligors, if there are any and it is known. */
    private static Optional<FactorFunction> undescribed(KeyedBook book) {
        int[] roots = IntStream.range(0, book.book.roots())
                .filter(root -> book.obligorOf(root) < 0)
                .toArray();
        BitSet every = new BitSet();
        every.set(0, book.book.factors().size());
        return roots.length == 0 || book.book.factors().dimension() == 0
                ? Optional.empty()
                : book.book
                        .base()
                        .capability(Projections.class)
                        .map(known -> known.project(roots).apply(every));
    }

    /** Returns the normal scores to aim at, the highest first. */
    private static double[] scores(List<MeasureForm> measures) {
        List<Double> scores = new ArrayList<>();
        measures.stream()
                .filter(measure -> !measure.isMean() || measure.bodyWeight() == 0)
                .map(measure -> measure.level().orElse(0) > 0.5
                        ? Normal.quantile(measure.level().orElseThrow()) + OVERSHOOT
                        : MOMENT_SCORE)
                .sorted(Comparator.reverseOrder())
                .forEach(score -> {
                    if (scores.isEmpty() || scores.get(scores.size() - 1) - score > NEAR / 2) {
                        scores.add(score);
                    }
                });
        return scores.isEmpty()
                ? new double[] {MOMENT_SCORE}
                : scores.stream().mapToDouble(score -> score).toArray();
    }

    /** A dominant name hides how the others lose, so it is left out and the search repeated. Returns the first point. */
    private DesignPoints.Point addMain(double[] scores, boolean atMost) {
        List<DesignPoints.Point> highest = new ArrayList<>();
        int[] left = IntStream.range(0, sizes.length).toArray();
        for (int before = -1; left.length != before && (before < 0 || left.length > 0 || smooth.isPresent()); ) {
            DesignPoints design = new DesignPoints(impacts, left, atMost, smooth);
            double[] start = new double[factors.dimension()];
            for (int level = 0; level < scores.length; level++) {
                DesignPoints.Point point = design.find(scores[level], start);
                MixtureComponent found = design.component(point);
                main.add(found);
                main.add(found.untwisted());
                start = point.shift();
                if (level == 0) {
                    highest.add(point);
                }
            }
            double own = highest.get(highest.size() - 1).twist();
            twist = Math.max(twist, own);
            before = left.length;
            left = Arrays.stream(left)
                    .filter(obligor -> Double.isInfinite(book.count(obligor))
                            || own * Math.abs(impacts.of(obligor, 0, atMost)) <= Aim.DOMINANT)
                    .toArray();
        }
        return highest.get(0);
    }

    double twist() {
        return twist;
    }

    /** Returns the direction in which a factor rises. */
    static double[] direction(Factors factors, int factor) {
        double[] direction = new double[factors.dimension()];
        Arrays.setAll(direction, j -> factors.root(factor, j));
        return direction;
    }

    /** Returns a way down and a way up for each factor on which a dominant amount loads, given the tail's scale. */
    List<Way> ofFactors(double scale) {
        double[] loaded = new double[factors.size()];
        boolean unknown = book.hasRules() || book.obligors() == 0 || smooth.isPresent();
        int[] all = IntStream.range(0, unknown ? 0 : sizes.length).toArray();
        double[] exposures = Arrays.stream(all).mapToDouble(this::exposure).toArray();
        Thinning some = Thinning.of(all, exposures, scale / 8);
        for (int at = 0; at < some.items().length; at++) {
            double exposure = some.multiples()[at] * exposures[some.items()[at]];
            book.support(book.root(book.start(some.items()[at]))).stream().forEach(k -> loaded[k] += exposure);
        }
        List<Way> ways = new ArrayList<>();
        for (int k = 0; k < loaded.length && factors.dimension() > 0; k++) {
            double[] direction = direction(factors, k);
            for (int sign = -1; sign <= 1 && (unknown || loaded[k] > Aim.DOMINANT * scale); sign += 2) {
                int side = sign;
                ways.add(new Way(
                        Arrays.stream(FACTOR_SCORES)
                                .mapToObj(score -> MixtureComponent.shifted(Vectors.times(side * score, direction)))
                                .toList(),
                        "a " + (sign < 0 ? "fall" : "rise") + " in the factor "
                                + factors.names().get(k)));
            }
        }
        return ways;
    }

    /** A Poisson obligor's loss has no bound, and a granular one's may be any function of the factors. */
    private double exposure(int obligor) {
        return book.units(obligor).isPoisson() || Double.isInfinite(book.count(obligor))
                ? Math.max(1, book.units(obligor).isPoisson() ? MOST_WAYS : 1) * sizes[obligor]
                : book.count(obligor) * sizes[obligor];
    }

    /** Returns the ways of the units that may lose a dominant amount alone. */
    List<Way> ofUnits(double scale) {
        List<Way> ways = new ArrayList<>();
        LinkedUnits linked = new LinkedUnits(book);
        double[] amounts = new double[linked.size()];
        for (int position = 0; position < book.book.positions() && book.hasRules(); position++) {
            int unit = book.book.hasRule(position) ? linked.ofPosition(position) : -1;
            if (unit >= 0) {
                amounts[unit] += impacts.ofRule(position);
            }
        }
        for (int unit = 0; unit < amounts.length; unit++) {
            int[] members = linked.obligors(unit);
            if ((members.length > 1 || book.count(members[0]) > 1)
                    && Math.max(
                                    amounts[unit],
                                    Arrays.stream(members)
                                            .mapToDouble(this::exposure)
                                            .sum())
                            > Aim.DOMINANT * scale) {
                ways.add(ofUnits.computeIfAbsent(unit, any -> ladder(members)));
            }
        }
        int[] names = IntStream.range(0, sizes.length)
                .filter(obligor -> sizes[obligor] > Aim.DOMINANT * scale && Double.isFinite(book.count(obligor)))
                .toArray();
        int together = (names.length - 1) / MOST_WAYS + 1;
        for (int from = 0; from < names.length; from += together) {
            ways.add(forced(Arrays.copyOfRange(names, from, Math.min(names.length, from + together)), scale));
        }
        return ways;
    }

    private Way ladder(int[] members) {
        DesignPoints design = new DesignPoints(impacts, members, true, Optional.empty());
        List<MixtureComponent> rungs = new ArrayList<>();
        double[] start = new double[factors.dimension()];
        for (double score : UNIT_SCORES) {
            DesignPoints.Point point = design.find(score, start);
            rungs.add(design.component(point));
            start = point.shift();
            if (point.isWorst()) {
                break;
            }
        }
        return new Way(rungs, "defaults in " + (members.length > 1 ? "the rows linked to " : "") + row(members[0]));
    }

    private String row(int obligor) {
        return "row " + (book.book.row(book.root(book.start(obligor))) + 1);
    }

    /** Returns the way in which one of some names suffers a dominant event, with a component for each size of event. */
    private Way forced(int[] names, double scale) {
        Map<Double, Map<Integer, int[]>> bySize = new TreeMap<>();
        for (int name : names) {
            IntToDoubleFunction size = event -> Math.abs(impacts.of(name, event, true))
                    + (event < book.units(name).defaultEvents ? impacts.spread(name) : 0);
            IntStream.range(0, book.units(name).events)
                    .filter(event -> size.applyAsDouble(event) > Aim.DOMINANT * scale)
                    .boxed()
                    .collect(Collectors.groupingBy(event -> Math.copySign(
                            1 + Math.floor(Math.log(sizes[name] / size.applyAsDouble(event)) / Math.log(ALIKE) + 1e-9),
                            impacts.of(name, event, true))))
                    .forEach((band, events) -> bySize.computeIfAbsent(band, any -> new TreeMap<>())
                            .put(name, events.stream().mapToInt(event -> event).toArray()));
        }
        List<MixtureComponent> components = new ArrayList<>();
        for (Map<Integer, int[]> events : bySize.values()) {
            components.add(forced(events, false));
            if (events.entrySet().stream()
                    .anyMatch(own -> book.isRandom(own.getKey())
                            && own.getValue()[0] < book.units(own.getKey()).defaultEvents)) {
                components.add(forced(events, true));
            }
        }
        return new Way(components, "the default of " + row(names[0]));
    }

    private MixtureComponent forced(Map<Integer, int[]> events, boolean severe) {
        double[] shift = new double[factors.dimension()];
        Map<Long, Twists.Twist> twists = new HashMap<>();
        events.forEach((name, own) -> {
            EventPoint point = EventPoint.of(book, name, own);
            Vectors.addTo(shift, 1.0 / events.size(), point.shift());
            double number = book.isSingle(name) && events.size() == 1
                    ? FORCED_ODDS
                    : FORCED_NUMBER / events.size() / book.count(name);
            double[] growths = DoubleStream.generate(() -> 1)
                    .limit(book.units(name).events)
                    .toArray();
            Arrays.stream(own).forEach(event -> growths[event] = Math.max(1, number / Math.max(1e-30, point.chance())));
            twists.put(book.key(name), new Twists.Twist(growths, severe));
        });
        return MixtureComponent.of(shift, new Twists(twists));
    }
}
