package org.tailshare.estimators.sampling.proposal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Factors;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * Lists the ways in which a portfolio may reach its tail, as mixture components for a pilot sample to choose from: the
 * {@link DesignPoints}, the same without the dominant names, a shift along each factor and steep cohort, and each
 * dominant name's default.
 */
public final class ProposalCandidates {
    private static final double MOMENT_SCORE = 1.5;
    /** The tail's mass lies a little beyond its edge. */
    private static final double OVERSHOOT = 0.15;
    /** Levels whose scores are closer than this share their candidates. */
    private static final double SAME_SCORE = 0.35;
    /** Twisting is not worth its cost for less relative entropy than this. */
    private static final double LEAST_SURPRISE = 0.3;
    /** A name is dominant if its loss is this many times the tail's own scale, 1/θ. */
    private static final double DOMINANT = 1.5;

    private static final int MOST_DOMINANT = 96;
    private static final int MOST_LADDERS = 24;
    private static final int COHORTS_TRIED = 128;
    private static final double[] RUNGS = {1.5, 2.25, 3, 3.5, 4, 4.5, 5.25, 6};
    /** A cohort that defaults this far from where the tail lies is seldom drawn there. */
    private static final double FAR = 1.8;

    private static final int MOST_FOR_ROWS = 96;

    /** The pools share so many candidates. */
    private static final int MOST_FOR_POOLS = 224;

    /** Only a pool's dominant names are wanted. Most names are dominant at the highest level, so a short search there serves. */
    private static final int STARTS_FOR_POOL = 3;

    private final int starts;
    private final HeldPortfolio holding;
    private final Factors factors;
    private final Optional<DefaultPoints> defaults;
    private final List<DefaultPoints.Point> cohorts;
    private final List<MixtureComponent> candidates = new ArrayList<>();
    private final BitSet twisted = new BitSet();

    public ProposalCandidates(HeldPortfolio measured, List<MeasureForm> measures) {
        this(measured, scores(measures), DesignPoints.MOST_STARTS);
    }

    private ProposalCandidates(HeldPortfolio measured, List<Double> scores, int starts) {
        this.starts = starts;
        holding = measured.aims().get(0);
        factors = holding.model.factors();
        defaults = holding.obligors().map(obligors -> new DefaultPoints(factors, obligors));
        cohorts = holding.obligors().stream()
                .flatMap(all -> Arrays.stream(Vectors.highest(
                                COHORTS_TRIED,
                                IntStream.range(0, all.size())
                                        .mapToDouble(all::exposure)
                                        .toArray()))
                        .boxed())
                .map(obligor -> defaults.orElseThrow().of(obligor))
                .filter(Collections.newSetFromMap(new IdentityHashMap<DefaultPoints.Point, Boolean>())::add)
                .toList();
        scores.forEach(this::addAt);
        measured.aims().stream()
                .skip(1)
                .map(other -> other.isWhole()
                        ? new ProposalCandidates(other, scores, starts)
                        : new ProposalCandidates(other, scores.subList(0, 1), STARTS_FOR_POOL))
                .forEach(others ->
                        addFrom(others, MOST_FOR_POOLS / measured.aims().size()));
        if (measured.wrapped.isPresent()) { // A wrapped loss may lie flat, and rise only further out.
            double[] direction = Vectors.unit(candidates.get(0).shift());
            Arrays.stream(RUNGS)
                    .forEach(rung -> candidates.add(MixtureComponent.shifted(Vectors.times(rung, direction))
                            .withShare(0.5)));
        }
    }

    /** Of a pool only the dominant names count. Twisting every pool's large names would cost more time than it saves. */
    private void addFrom(ProposalCandidates others, int mostForPool) {
        if (others.holding.isWhole()) {
            candidates.addAll(others.candidates);
            twisted.or(others.twisted);
        } else {
            others.candidates.stream()
                    .filter(MixtureComponent::forces)
                    .sorted(Comparator.comparingDouble(MixtureComponent::share).reversed())
                    .limit(mostForPool)
                    .map(MixtureComponent::untwisted)
                    .forEach(candidates::add);
        }
    }

    /** Returns the normal scores to aim at, the highest first. */
    private static List<Double> scores(List<MeasureForm> measures) {
        List<Double> scores = new ArrayList<>();
        measures.stream()
                .map(measure -> measure.level().orElse(0) > 0.5
                        ? Normal.quantile(measure.level().orElseThrow())
                        : MOMENT_SCORE)
                .sorted(Comparator.reverseOrder())
                .forEach(score -> {
                    if (scores.isEmpty() || scores.get(scores.size() - 1) - score > SAME_SCORE) {
                        scores.add(score);
                    }
                });
        return scores;
    }

    /** Returns the candidates, with shares that say only how much of the pilot each deserves. */
    public List<MixtureComponent> candidates() {
        return List.copyOf(candidates);
    }

    /** Returns one position of each obligor that a twist applies to. */
    public int[] twisted() {
        return twisted.stream().toArray();
    }

    private void addAt(double score) {
        BitSet dominant = new BitSet();
        List<MixtureComponent> ways = new ArrayList<>();
        for (int peeled = 0; ; peeled++) {
            DesignPoints design = DesignPoints.of(holding, dominant);
            List<DesignPoints.Point> points = design.find(score + OVERSHOOT, starts);
            List<MixtureComponent> found = designed(design, points);
            found.forEach(way -> candidates.add(way.withShare(4 * way.share())));
            ways.addAll(0, found);
            if (peeled == 3 || !peel(points.get(0).twist, dominant)) {
                List<MixtureComponent> ladders = ladders(design, points, Normal.cdf(-score));
                candidates.addAll(ladders);
                ways.addAll(Math.min(3, found.size()), ladders);
                break;
            }
        }
        holding.obligors().ifPresent(all -> {
            int[] names = Vectors.highest(
                    MOST_DOMINANT,
                    IntStream.range(0, all.size())
                            .mapToDouble(name -> dominant.get(name) ? all.sizeWithDeviation(name) : 0)
                            .toArray());
            IntStream.range(0, names.length).forEach(rank -> force(all, names[rank], rank, ways, Normal.cdf(-score)));
        });
    }

    /** Adds the names that are dominant under a twist, and returns whether there are new ones. */
    private boolean peel(double twist, BitSet dominant) {
        int before = dominant.cardinality();
        holding.obligors()
                .ifPresent(all -> Arrays.stream(Vectors.highest(
                                MOST_DOMINANT,
                                IntStream.range(0, all.size())
                                        .mapToDouble(name -> holding.canDraw(all, name)
                                                        && twist * all.sizeWithDeviation(name) > DOMINANT
                                                ? all.sizeWithDeviation(name)
                                                : 0)
                                        .toArray()))
                        .forEach(dominant::set));
        return dominant.cardinality() > before;
    }

    private List<MixtureComponent> designed(DesignPoints design, List<DesignPoints.Point> points) {
        List<MixtureComponent> found = new ArrayList<>();
        for (DesignPoints.Point point : points) {
            // A point with a smaller loss must go further to reach the first one's, which is rarer by about this much.
            MixtureComponent plain = MixtureComponent.shifted(point.shift)
                    .withShare(Math.max(0.1, Math.exp(-point.twist * (points.get(0).loss - point.loss) / 2)));
            if (Arrays.stream(point.surprises).sum() > LEAST_SURPRISE) {
                Obligors all = holding.obligors().orElseThrow();
                IntStream.range(0, point.surprises.length)
                        .filter(name -> point.surprises[name] > 0.002)
                        .forEach(name -> twisted.set(all.position(all.start(design.largeNames[name]))));
                found.add(plain.with(new MixtureComponent.Twist(point.twist, point.shift)));
            }
            found.add(plain);
            if (holding.obligors().isEmpty()) { // Without the noise, the shift is too long.
                found.add(plain.movedTo(Vectors.times(0.5, point.shift), 1));
            }
        }
        return found;
    }

    /** Returns, along each direction, the rung that adds most to the shortfall: probability times excess loss. */
    private List<MixtureComponent> ladders(DesignPoints design, List<DesignPoints.Point> points, double tail) {
        List<double[]> directions = new ArrayList<>(DefaultPoints.factorDirections(factors));
        for (DefaultPoints.Point cohort : cohorts) {
            if (cohort.distance() > FAR
                    && directions.stream().allMatch(known -> Vectors.dot(known, cohort.direction()) < 0.95)) {
                directions.add(cohort.direction());
            }
        }
        double threshold = points.get(0).loss;
        double least = 1e-4
                * tail
                * Math.abs(threshold - design.highLosses(new double[factors.dimension()], new double[1])[0]);
        double[] best = new double[directions.size()];
        List<double[]> shifts = new ArrayList<>();
        for (double[] direction : directions) {
            double[] losses = design.highLosses(direction, RUNGS);
            Arrays.setAll(losses, rung -> Normal.density(RUNGS[rung]) * (losses[rung] - threshold) - least);
            int[] rung = Vectors.highest(1, losses);
            double[] shift = Vectors.times(rung.length == 0 ? 0 : RUNGS[rung[0]], direction);
            boolean known = Stream.concat(points.stream().map(point -> point.shift), shifts.stream())
                    .anyMatch(other -> Vectors.distance(other, shift) < 0.7);
            best[shifts.size()] = rung.length == 0 || known ? 0 : losses[rung[0]];
            shifts.add(shift);
        }
        return Arrays.stream(Vectors.highest(MOST_LADDERS, best))
                .mapToObj(shifts::get)
                .map(shift -> MixtureComponent.shifted(shift).withShare(0.5))
                .toList();
    }

    /** Adds a name's default: alone, with a high severity, and beside the rest's own ways. The largest names get most. */
    private void force(Obligors all, int name, int rank, List<MixtureComponent> ways, double tail) {
        DefaultPoints.Point point = defaults.orElseThrow().of(name);
        int position = all.largestPosition(name);
        double probability = Math.min(0.5, point.probability() * all.count[name]);
        if (probability == 0) {
            return;
        }
        // If the default is likelier than the tail, something more must go wrong.
        double remainder = probability > 2 * tail ? -Normal.quantile(tail / probability) : 0;
        boolean random = all.count[name] == 1
                && all.largestEvent(name) < all.defaultEvents
                && all.model.severityVariance(position) > 0;
        MixtureComponent alone = MixtureComponent.shifted(point.reachedFrom(new double[factors.dimension()]))
                .withShare(Math.max(0.5, 3.0 / (1 + rank)))
                .forcing(position, 0);
        candidates.add(alone);
        if (random && rank < 24) {
            candidates.add(alone.forcing(position, Math.max(1, remainder + 0.3)));
        }
        for (MixtureComponent way : ways.subList(0, Math.min(ways.size(), Math.max(1, 7 - 2 * rank)))) {
            for (double part : rank < 4 ? new double[] {0.5, 0.9} : new double[] {0.7}) {
                candidates.add(alone.movedTo(point.reachedFrom(Vectors.times(part, way.shift())), 1)
                        .withShare(0.5)
                        .with(part > 0.6 ? way.twist() : MixtureComponent.Twist.NONE)
                        .forcing(position, random && rank < 24 ? 0.5 * Math.max(1, remainder) : 0));
            }
        }
    }

    /**
     * Returns the main ways to lose, each moved to where a steep cohort defaults. Such a cohort may add nothing to the
     * measure, but its own contribution comes from there.
     */
    public List<MixtureComponent> forRows(List<MixtureComponent> fitted) {
        List<MixtureComponent> added = new ArrayList<>();
        for (int main : Vectors.highest(
                3, fitted.stream().mapToDouble(MixtureComponent::share).toArray())) {
            MixtureComponent way = fitted.get(main);
            for (DefaultPoints.Point cohort : cohorts) {
                double[] shift = cohort.reachedFrom(way.shift());
                if (added.size() < MOST_FOR_ROWS
                        && Vectors.distance(shift, way.shift()) > FAR
                        && added.stream()
                                .noneMatch(other ->
                                        other.forced() == way.forced() && Vectors.distance(other.shift(), shift) < 1)) {
                    added.add(way.movedTo(shift, 1));
                }
            }
        }
        return added;
    }
}
