package org.tailshare.estimators;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Projections;
import org.tailshare.api.Severities;
import org.tailshare.api.Workers;
import org.tailshare.numerics.Tabulated;

/** The loss that a sample measures: that of the whole portfolio, of some positions, or a function of the factors. */
public final class Holding {
    /** A pool with random losses is drawn member by member, so only a small one is drawn afresh. */
    private static final double LARGEST_RANDOM_POOL = 256;

    public final BoundModel model;
    /** In increasing order. */
    public final int[] positions;

    public final Optional<FactorFunction> function;
    public final Optional<Severities> severities;
    private final Optional<ConditionalLosses> conditional;
    private final Optional<ExpectedLosses> expectedLosses;
    /** By position, shared with the holdings that are made from this one. */
    private final Map<Integer, DoubleUnaryOperator> severityQuantiles;

    private final Map<Integer, Optional<Probits>> probits = new ConcurrentHashMap<>();
    private @Nullable Obligors obligors;
    private @Nullable CohortInterpolation anchors;
    private @Nullable Double mean;

    private Holding(BoundModel model) {
        this.model = model;
        positions = IntStream.range(0, model.positions()).toArray();
        function = Optional.empty();
        conditional = model.capability(ConditionalLosses.class).or(() -> PoissonPools.of(model));
        severities = model.capability(Severities.class);
        expectedLosses = ExpectedLosses.of(model);
        severityQuantiles = new ConcurrentHashMap<>();
    }

    private Holding(Holding whole, int[] positions, Optional<FactorFunction> function) {
        model = whole.model;
        this.positions = positions;
        this.function = function;
        conditional = whole.conditional.filter(any -> positions.length > 0);
        severities = whole.severities;
        expectedLosses = whole.expectedLosses;
        severityQuantiles = whole.severityQuantiles;
    }

    public static Holding of(BoundModel model) {
        return new Holding(model);
    }

    public Holding restrictedTo(int[] some) {
        return new Holding(this, some, Optional.empty());
    }

    /** Returns a function of this model's factors, taken as a loss. */
    public Holding withFunction(FactorFunction loss) {
        return new Holding(this, new int[0], Optional.of(loss));
    }

    public boolean isWhole() {
        return positions.length == model.positions();
    }

    /** Returns the obligors, if the model shows them. Those of a Poisson model come as very large pools. */
    public synchronized Optional<Obligors> obligors() {
        if (obligors == null && conditional.isPresent()) {
            obligors = new Obligors(conditional.get(), model.positions(), positions);
        }
        return Optional.ofNullable(obligors);
    }

    /** Returns the obligors only if they are the model's own conditional losses. */
    public Optional<Obligors> conditionalObligors() {
        return conditional.filter(any -> !(any instanceof PoissonPools)).flatMap(any -> obligors());
    }

    /** Returns the obligors as those of a Gaussian model in at most so many sectors, if they are. */
    public Optional<Probits> probits(int mostSectors) {
        Optional<Obligors> all = obligors();
        return probits.computeIfAbsent(
                mostSectors, most -> all.flatMap(known -> Probits.of(model.factors(), known, most)));
    }

    /** Returns stand-ins for the cohorts, if those are very many and Gaussian. */
    public synchronized Optional<CohortInterpolation> anchors() {
        if (anchors == null) {
            anchors =
                    obligors().flatMap(all -> CohortInterpolation.of(this, all)).orElse(null);
        }
        return Optional.ofNullable(anchors);
    }

    /** Returns whether enough is known of an obligor to draw its loss without the model's sampler. */
    public boolean canDraw(Obligors all, int obligor) {
        return all.lossVariance[obligor] == 0 || (severities.isPresent() && all.count[obligor] <= LARGEST_RANDOM_POOL);
    }

    /** Returns the most that one obligor's event costs, with a deviation of its severity; infinity if none is shown. */
    public double largestLoss() {
        Optional<Obligors> all = obligors();
        double largest = all.isPresent() ? 0 : Double.POSITIVE_INFINITY;
        for (int obligor = 0; all.isPresent() && obligor < all.get().size(); obligor++) {
            largest = Math.max(largest, all.get().size(obligor) + Math.sqrt(all.get().lossVariance[obligor]));
        }
        return largest;
    }

    /** Returns the expected loss, where the model gives it. */
    public synchronized OptionalDouble mean() {
        if (mean == null && function.isEmpty()) {
            mean = expectedLosses.map(known -> known.of(positions)).orElse(null);
        }
        return mean == null ? OptionalDouble.empty() : OptionalDouble.of(mean);
    }

    /** Returns the expected loss of each position in the whole portfolio, if {@link #mean} is known. */
    public double[] expectedLosses(Workers workers) {
        return expectedLosses.orElseThrow().byPosition(workers);
    }

    /** Returns a position's severity by its normal score: from a table, unless the law is too sharp for one. */
    public DoubleUnaryOperator severityQuantile(int position) {
        return severityQuantiles.computeIfAbsent(position, any -> {
            DoubleUnaryOperator exact =
                    score -> severities.orElseThrow().severityQuantile(position, Math.max(-10, Math.min(10, score)));
            DoubleUnaryOperator table = new Tabulated(exact, 0.5);
            return IntStream.range(-16, 16)
                            .mapToDouble(node -> (node + 0.3) / 4)
                            .allMatch(score -> Math.abs(table.applyAsDouble(score) - exact.applyAsDouble(score)) < 1e-7)
                    ? table
                    : exact;
        });
    }

    /** Returns the expected loss given all factors, where the model has projections. */
    public FactorFunction conditionalMean() {
        BitSet every = new BitSet();
        every.set(0, model.factors().size());
        return function.orElseGet(() -> model.capability(Projections.class)
                .orElseThrow()
                .project(positions)
                .apply(every));
    }
}
