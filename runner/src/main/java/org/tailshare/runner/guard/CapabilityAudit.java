package org.tailshare.runner.guard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Cumulants;
import org.tailshare.api.Distribution;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.LatentIndex;
import org.tailshare.api.Losses;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.Range;
import org.tailshare.api.Sampler;
import org.tailshare.api.Table;
import org.tailshare.api.WrappedLosses;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.plugins.Installed;

/**
 * A cheap form of the compatibility kit, on the user's own book. The sampler defines a model, and estimators take its
 * capabilities on trust, so each is first held against some draws. The limits are wide enough never to stop a sound model.
 */
public final class CapabilityAudit {
    /** A capability may be off by this share, as a table or a quadrature leaves it. */
    static final double TOLERANCE = 0.02;

    private static final double[] LEVELS = {0.5, 0.9, 0.99, 0.999};
    private static final int REPLAYS = 50;

    private final Installed source;
    private final Table table;
    /** By model, which a stress or a wrapper may have made, the capabilities that have passed. */
    private final IdentityHashMap<BoundModel, Set<Class<?>>> passed = new IdentityHashMap<>();

    CapabilityAudit(Installed source, Table table) {
        this.source = source;
        this.table = table;
    }

    /** Throws if a capability that the model offers disagrees with its sampler. */
    synchronized void check(CheckedModel model, Class<?> type) {
        Set<Class<?>> known = passed.computeIfAbsent(model.model(), any -> new HashSet<>());
        boolean observed = model.factors().dimension() == 0 && model.factors().size() > 0;
        // A book that a wrapper has built is its sampler, and so cannot disagree with it.
        boolean built = model.model() instanceof Book && (type == Book.class || type == WrappedLosses.class);
        if (!known.contains(type) && !observed && !built) {
            disagreement(model, type).ifPresent(found -> {
                boolean wrapped = type == Book.class
                        && model.capability(WrappedLosses.class).isPresent();
                throw fault(wrapped ? WrappedLosses.class : type, found);
            });
            known.add(type);
        }
    }

    private PluginException fault(Class<?> type, String found) {
        return source.fault("offers " + type.getSimpleName() + ", which disagrees with its own sampler on this book: "
                + found + ". The estimator monte-carlo with own-sampler: true uses the sampler alone");
    }

    private Optional<String> disagreement(BoundModel model, Class<?> type) {
        if (type == ConditionalLosses.class || type == FactorDependentLosses.class) {
            return new ConditionalAudit(model).disagreement();
        }
        if (type == Projections.class) {
            return projections(model);
        }
        if (type == PoissonDefaults.class) {
            return poissonDefaults(model);
        }
        if (type == Cumulants.class) {
            return cumulants(model);
        }
        if (type == LatentIndex.class) {
            return IndexAudit.disagreement(model);
        }
        return type == WrappedLosses.class || type == Book.class ? book(model) : Optional.empty();
    }

    static String gap(String what, double claimed, double drawn) {
        return String.format(
                Locale.ROOT, "%s is %.4g by the capability, and %.4g by the sampler", what, claimed, drawn);
    }

    private static FactorFunction givenAll(BoundModel model, int[] positions) {
        BitSet all = new BitSet();
        all.set(0, model.factors().size());
        return model.capability(Projections.class)
                .orElseThrow()
                .project(positions)
                .apply(all);
    }

    /** Only the positions that a first round saw lose are tried, since the loss of any other may be too rare to draw. */
    private Optional<String> projections(BoundModel model) {
        PinnedDraws pinned = new PinnedDraws(
                model, givenAll(model, IntStream.range(0, model.positions()).toArray()));
        double[] exposures = table.has("ead") && table.rows() == model.positions()
                ? table.numbers("ead")
                : new double[model.positions()];
        for (int point = pinned.points - 1; point >= 0; point--) {
            double[] largest = new double[model.positions()];
            pinned.forEachDraw(
                    point,
                    1,
                    losses -> IntStream.range(0, losses.size())
                            .forEach(entry -> largest[losses.position(entry)] =
                                    Math.max(largest[losses.position(entry)], Math.abs(losses.amount(entry)))));
            int[] seen = IntStream.range(0, largest.length)
                    .filter(position -> largest[position] > 0)
                    .toArray();
            if (seen.length == 0) {
                continue;
            }
            double[] weights = Arrays.stream(largest).map(Math::signum).toArray();
            DoubleStream.Builder sums = DoubleStream.builder();
            pinned.forEachDraw(point, 2, losses -> sums.add(PinnedDraws.weightedSum(losses, weights)));
            double[] drawn = sums.build().toArray();
            double[] claimed = new double[pinned.points];
            givenAll(model, seen).evaluate(pinned.block, claimed);
            double mean = Arrays.stream(drawn).average().orElseThrow();
            double variance = Arrays.stream(drawn)
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElseThrow();
            // A name that was only seen to migrate may yet default.
            double jump = Arrays.stream(seen)
                    .mapToDouble(position -> Math.abs(exposures[position]) > 0
                            ? Math.max(largest[position], Math.abs(exposures[position]))
                            : 30 * largest[position])
                    .max()
                    .orElseThrow();
            if (Math.abs(claimed[point] - mean)
                    > TOLERANCE * Math.abs(mean) + PinnedDraws.allowance(2 * variance, jump, drawn.length)) {
                return Optional.of(pinned.describe(point)
                        + gap("the mean loss of " + seen.length + " rows", claimed[point], mean));
            }
        }
        return Optional.empty();
    }

    /** Passes on draws with the factors drawn too. */
    private static void forEachDraw(BoundModel model, int draws, Consumer<Losses> visitor) {
        Sampler sampler = model.sampler();
        RandomGenerator random = new SplittableRandom(3);
        Losses losses = new Losses();
        for (int draw = 0; draw < draws; draw++) {
            losses.clear();
            sampler.draw(PinnedDraws.anyFactors(model.factors(), random), random, losses);
            visitor.accept(losses);
        }
    }

    private static double[] totals(BoundModel model) {
        DoubleStream.Builder totals = DoubleStream.builder();
        forEachDraw(model, 8 * PinnedDraws.draws(model), losses -> totals.add(losses.total()));
        return totals.build().toArray();
    }

    private static Optional<String> poissonDefaults(BoundModel model) {
        PoissonDefaults defaults = model.capability(PoissonDefaults.class).orElseThrow();
        List<String> found = new ArrayList<>();
        forEachDraw(model, PinnedDraws.draws(model), losses -> {
            Map<Integer, Double> byPosition = new TreeMap<>();
            IntStream.range(0, losses.size())
                    .forEach(entry -> byPosition.merge(losses.position(entry), losses.amount(entry), Double::sum));
            byPosition.forEach((position, loss) -> {
                double each = defaults.lossInDefault(position);
                if (found.isEmpty()
                        && loss != 0
                        && !(Math.abs(loss - each * Math.rint(loss / each)) <= TOLERANCE * Math.abs(loss))) {
                    found.add(gap("a loss of row " + (position + 1) + " in default", each, loss));
                }
            });
        });
        return found.stream().findFirst();
    }

    /** The third cumulant over the second is the size of the jumps that the variance comes from. */
    private static Optional<String> cumulants(BoundModel model) {
        double[] k = model.capability(Cumulants.class).orElseThrow().cumulants(0);
        double[] drawn = totals(model);
        double mean = Arrays.stream(drawn).average().orElseThrow();
        return Math.abs(mean - k[1])
                        > TOLERANCE * Math.abs(mean)
                                + PinnedDraws.allowance(k[2], Math.sqrt(k[2]) + Math.abs(k[3]) / k[2], drawn.length)
                ? Optional.of(gap("the mean loss", k[1], mean))
                : Optional.empty();
    }

    private static Optional<String> book(BoundModel model) {
        Sampler own = model.sampler();
        Sampler ofBook = Book.of(model).sampler();
        RandomGenerator seeds = new SplittableRandom(4);
        for (int replay = 0; replay < Math.max(REPLAYS, PinnedDraws.draws(model)); replay++) {
            double[] factors = Arrays.stream(PinnedDraws.anyFactors(model.factors(), seeds))
                    .map(value -> 2 * value)
                    .toArray();
            long seed = seeds.nextLong();
            Losses drawn = new Losses();
            own.draw(factors, new SplittableRandom(seed), drawn);
            Losses claimed = new Losses();
            ofBook.draw(factors, new SplittableRandom(seed), claimed);
            double size = IntStream.range(0, drawn.size())
                    .mapToDouble(entry -> Math.abs(drawn.amount(entry)))
                    .sum();
            if (Math.abs(claimed.total() - drawn.total()) > 1e-9 * size) {
                return Optional.of(gap("the loss in one scenario", claimed.total(), drawn.total()));
            }
        }
        return Optional.empty();
    }

    /** Returns a solver whose distribution of the whole book is held against how often the sampler exceeds its quantiles. */
    ExactLoss checking(ExactLoss solver, BoundModel model) {
        return (positions, workers, diagnostics) -> {
            ExactLoss.Solution solution = solver.solve(positions, workers, diagnostics);
            if (positions.cardinality() == model.positions()) {
                double[] drawn = totals(model);
                Arrays.stream(LEVELS).forEach(level -> checkQuantile(solution.distribution(), level, drawn));
            }
            return solution;
        };
    }

    private void checkQuantile(Distribution claimed, double level, double[] drawn) {
        int atom = claimed.quantileAtom(level);
        double quantile = claimed.loss(atom);
        // A lattice may round a loss to its neighbour.
        double slack = TOLERANCE * Math.abs(quantile) + 1e-9 * (claimed.loss(claimed.size() - 1) - claimed.loss(0));
        double high = claimed.loss(Math.min(claimed.size() - 1, atom + 1)) + slack;
        double low = claimed.loss(Math.max(0, atom - 1)) - slack;
        double above = claimed.probabilityAbove(atom);
        double from = above + claimed.probability(atom);
        double drawnAbove = Arrays.stream(drawn).filter(loss -> loss > high).count() / (double) drawn.length;
        double drawnFrom = Arrays.stream(drawn).filter(loss -> loss >= low).count() / (double) drawn.length;
        boolean tooMany = drawnAbove > above + PinnedDraws.allowance(above, 1, drawn.length);
        if (tooMany || drawnFrom < from - PinnedDraws.allowance(from, 1, drawn.length)) {
            throw fault(
                    ExactLoss.class,
                    gap(
                            "the chance of losing over " + Range.format(tooMany ? high : low),
                            tooMany ? above : from,
                            tooMany ? drawnAbove : drawnFrom));
        }
    }
}
