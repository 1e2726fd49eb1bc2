package org.tailshare.estimators;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Projections;
import org.tailshare.api.Severities;
import org.tailshare.api.Workers;
import org.tailshare.api.WrappedLosses;
import org.tailshare.numerics.Tabulated;
import org.tailshare.numerics.Vectors;

/** The loss that a sample measures: that of the whole portfolio, of some positions, or a function of the factors. */
public final class HeldPortfolio {
    /** A pool with random losses is drawn member by member, so only a small one is drawn afresh. */
    private static final double LARGEST_RANDOM_POOL = 256;

    private static final int MANY_POSITIONS = 1000;

    public final BoundModel model;
    /** In increasing order. */
    public final int[] positions;

    public final Optional<FactorFunction> function;
    /** The law of the severities, unless that moves with the factors. */
    public final Optional<Severities> severities;

    /** Present if the loss is a function of another model's events. The holding then shows no obligors of its own. */
    public final Optional<WrappedLosses> wrapped;

    private final Optional<HeldPortfolio> wrappedBase;
    private final boolean knowsSeverities;
    private @Nullable List<HeldPortfolio> aims;
    private final Optional<ConditionalLosses> conditional;
    private final Optional<ExpectedLosses> expectedLosses;
    /** By position, shared with the holdings that are made from this one. */
    private final Map<Integer, DoubleUnaryOperator> severityQuantiles;

    private final Map<Integer, Optional<GaussianCohorts>> probits = new ConcurrentHashMap<>();
    private @Nullable Obligors obligors;
    private @Nullable CohortInterpolation anchors;
    private @Nullable Double mean;

    private HeldPortfolio(BoundModel model) {
        this.model = model;
        positions = IntStream.range(0, model.positions()).toArray();
        function = Optional.empty();
        wrapped = model.capability(WrappedLosses.class);
        wrappedBase = wrapped.map(losses -> new HeldPortfolio(losses.base()));
        conditional = MovingLosses.orFixed(model).or(() -> PoissonPools.of(model));
        severities = model.capability(Severities.class);
        knowsSeverities = conditional.orElse(null) instanceof MovingLosses moving
                ? moving.severities(new double[model.factors().size()]).isPresent()
                : severities.isPresent();
        expectedLosses = ExpectedLosses.of(model);
        severityQuantiles = new ConcurrentHashMap<>();
    }

    private HeldPortfolio(
            HeldPortfolio whole,
            int[] positions,
            Optional<FactorFunction> function,
            Optional<ConditionalLosses> losses) {
        model = whole.model;
        wrapped = whole.wrapped.filter(any -> function.isEmpty());
        wrappedBase = whole.wrappedBase.filter(any -> function.isEmpty());
        knowsSeverities = whole.knowsSeverities;
        this.positions = positions;
        this.function = function;
        conditional = losses.filter(any -> positions.length > 0);
        severities = whole.severities;
        expectedLosses = whole.expectedLosses;
        severityQuantiles = whole.severityQuantiles;
    }

    public static HeldPortfolio of(BoundModel model) {
        return new HeldPortfolio(model);
    }

    public HeldPortfolio restrictedTo(int[] some) {
        return new HeldPortfolio(this, some, Optional.empty(), conditional);
    }

    /** Returns a function of this model's factors, taken as a loss. */
    public HeldPortfolio withFunction(FactorFunction loss) {
        return new HeldPortfolio(this, new int[0], Optional.of(loss), conditional);
    }

    /** Returns the holding whose events are drawn: the whole of a wrapped model's base, and else this one. */
    public HeldPortfolio base() {
        return wrappedBase.orElse(this);
    }

    /**
     * Returns holdings of the {@link #base} whose ways to lose are this one's. The first has each obligor at its
     * largest, and those that are not whole are pools.
     */
    public synchronized List<HeldPortfolio> aims() {
        if (aims == null) {
            HeldPortfolio base = base();
            aims = wrapped.isEmpty() || base.obligors().isEmpty()
                    ? List.of(base)
                    : base.aims(new WrappedSizes(wrapped.get(), base, positions));
        }
        return aims;
    }

    private List<HeldPortfolio> aims(WrappedSizes sizes) {
        List<ConditionalLosses> bounds = sizes.bounds();
        return Stream.concat(
                        bounds.stream()
                                .map(losses ->
                                        new HeldPortfolio(this, positions, Optional.empty(), Optional.of(losses))),
                        sizes.heldPools().stream()
                                .map(pool ->
                                        new HeldPortfolio(this, pool, Optional.empty(), Optional.of(bounds.get(0)))))
                .toList();
    }

    /** Returns what events cost in a scenario, whose factors are asked for only if that depends on them. */
    public EventCosts costs(Supplier<double[]> factors) {
        if (conditional.orElseThrow() instanceof MovingLosses moving) {
            double[] point = factors.get();
            return new EventCosts(moving.at(point), moving.severities(point));
        }
        return new EventCosts(conditional.orElseThrow(), severities);
    }

    /** Returns the law of the severities in one scenario of a block. The model must know it. */
    public Severities severities(double[][] factors, int place) {
        return (conditional.orElseThrow() instanceof MovingLosses moving
                        ? moving.severities(Vectors.scenario(factors, place))
                        : severities)
                .orElseThrow();
    }

    /** Returns whether what an event costs depends on the factors. */
    public boolean moves() {
        return conditional.filter(MovingLosses.class::isInstance).isPresent();
    }

    /**
     * Returns whether what an event adds to the loss must be found by putting it into a scenario. It need not be where it is fixed, or
     * where single obligors can only default and the factors fix what that costs.
     */
    public boolean needsTrials() {
        return wrapped.isPresent()
                || (moves()
                        && obligors()
                                .filter(all -> all.events > 1
                                        || IntStream.range(0, all.size())
                                                .anyMatch(obligor ->
                                                        all.count[obligor] != 1 || all.lossVariance[obligor] > 0))
                                .isPresent());
    }

    /** Returns whether the obligors are those of a Poisson model. */
    public boolean isPoisson() {
        return conditional.filter(PoissonPools.class::isInstance).isPresent();
    }

    /** Returns whether the book is large enough that its contributions are smooth in the loss, and its scenarios dear. */
    public boolean hasManyPositions() {
        return positions.length >= MANY_POSITIONS;
    }

    public boolean isWhole() {
        return positions.length == model.positions();
    }

    /** Returns the obligors, if the model shows them. Those of a Poisson model come as very large pools, and losses that {@link #moves move} at a typical size. */
    public synchronized Optional<Obligors> obligors() {
        if (obligors == null && conditional.isPresent()) {
            obligors = new Obligors(conditional.get(), model.positions(), positions);
        }
        return Optional.ofNullable(obligors);
    }

    /** Returns the obligors only if they are the model's own conditional losses, of fixed sizes. */
    public Optional<Obligors> conditionalObligors() {
        return moves() || isPoisson() ? Optional.empty() : obligors();
    }

    /** Returns the obligors as those of a Gaussian model in at most so many sectors, if they are. */
    public Optional<GaussianCohorts> probits(int mostSectors) {
        Optional<Obligors> all = obligors();
        return probits.computeIfAbsent(
                mostSectors, most -> all.flatMap(known -> GaussianCohorts.of(model.factors(), known, most)));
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
        return all.lossVariance[obligor] == 0 || (knowsSeverities && all.count[obligor] <= LARGEST_RANDOM_POOL);
    }

    /** Returns the most that one obligor's event costs, with a deviation of its severity; infinity if none is shown. */
    public double largestLoss() {
        Optional<Obligors> all = aims().get(0).obligors();
        double largest = all.isPresent() ? 0 : Double.POSITIVE_INFINITY;
        for (int obligor = 0; all.isPresent() && obligor < all.get().size(); obligor++) {
            largest = Math.max(largest, all.get().sizeWithDeviation(obligor));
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
