package org.tailshare.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Makes a model out of another by changing some positions' losses. One thread uses it.
 *
 * <pre>{@code
 * Wrapper wrapper = new Wrapper(settings.model(BASE).bind(portfolio, diagnostics));
 * wrapper.change(loan, new int[] {guarantor}, outcome -> outcome.sourceDefaulted(0) ? outcome.loss() : 0);
 * return wrapper.build();
 * }</pre>
 *
 * <p>The result has the base's factors, and offers only what is still true of it: {@link WrappedLosses} or {@link
 * FactorDependentLosses}, and the base's {@link CreditTerms}. If nothing is changed, it is the base itself.
 */
public final class Wrapper {
    /** What a position loses. It must be a pure function of the outcome, and is called from several threads. */
    @FunctionalInterface
    public interface Rule {
        /** Returns the position's whole loss in one scenario. The outcome is only lent. */
        double loss(Outcome outcome);

        /**
         * Returns the rule of a position that loses a fixed share of its loss in the base. It is faster than a lambda
         * that does the same.
         *
         * @throws IllegalArgumentException if the share is not finite
         */
        static Rule share(double share) {
            if (!Double.isFinite(share)) {
                throw new IllegalArgumentException("the share is " + share);
            }
            return new ShareRule(share);
        }
    }

    /**
     * What happened in the base to one position and to its sources, which are numbered in the order given to {@link #change}.
     * A pool has defaulted if any member has.
     */
    public interface Outcome {
        /** Returns the position's loss in the base. */
        double loss();

        /** Returns the event that struck the position, or {@link Losses#NO_EVENT}. Event 0 is default. */
        int event();

        /** Returns the event that struck a source, or {@link Losses#NO_EVENT}. */
        int sourceEvent(int source);

        /** Returns the summed loss of all sources. */
        double lossOfSources();

        /**
         * Returns the part of that which comes from defaults, and not from other events such as a change of rating.
         *
         * @since 1.2
         */
        default double defaultLossOfSources() {
            return lossOfSources();
        }

        /** Returns the value of a factor. */
        double factor(int factor);

        /** Returns a uniform number in [0, 1). In one scenario, all of a wrapper's rules get the same for the same key. */
        double uniform(int key);

        /** States that another event struck the position, for a model that wraps this one to see. */
        void strike(int event);

        /** Returns whether the position defaulted. */
        default boolean defaulted() {
            return event() == 0;
        }

        /** Returns whether a source defaulted. */
        default boolean sourceDefaulted(int source) {
            return sourceEvent(source) == 0;
        }
    }

    /** A rule, with its sources as positions of the base. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Change(int[] sources, Rule rule) {
        static final Change NONE = new Change(new int[0], new ShareRule(1));
    }

    private final BoundModel base;
    private final int[] basePositions;
    private final Map<Integer, Change> changes = new TreeMap<>();
    private final Map<Integer, FactorFunction> multipliers = new TreeMap<>();

    /** Starts from a base that has the same positions. */
    public Wrapper(BoundModel base) {
        this(base, IntStream.range(0, base.positions()).toArray());
    }

    /**
     * Starts from a base that was bound to a derived table.
     *
     * @param basePositions for each position, the base's that stands for the same row; or −1 if the base lacks the row, which
     *     then loses nothing until it is changed
     */
    public Wrapper(BoundModel base, int[] basePositions) {
        BitSet taken = new BitSet();
        for (int position : basePositions) {
            if (position < -1 || position >= base.positions() || (position >= 0 && taken.get(position))) {
                throw new IllegalArgumentException("the base has no position " + position + ", or two rows claim it");
            }
            if (position >= 0) {
                taken.set(position);
            }
        }
        this.base = base;
        this.basePositions = basePositions.clone();
    }

    /**
     * Gives a position its loss by a rule. A rule sees the base, and not what this wrapper's other rules make of it.
     *
     * @param sources the other positions whose outcomes the rule reads; the base must have them
     * @throws IllegalArgumentException if the position has a rule already
     */
    public Wrapper change(int position, int[] sources, Rule rule) {
        Objects.checkIndex(position, basePositions.length);
        Change change = new Change(Arrays.stream(sources).map(this::inBase).toArray(), rule);
        if (changes.putIfAbsent(position, change) != null) {
            throw new IllegalArgumentException("position " + position + " has a rule already");
        }
        return this;
    }

    /**
     * Multiplies a position's loss in default by a function of the factors, before any rule sees it. Positions that share one
     * function object are worked out together.
     *
     * @param multiplier finite, and 0 or more
     * @throws IllegalArgumentException if the position has a multiplier already
     */
    public Wrapper scaleDefault(int position, FactorFunction multiplier) {
        if (multipliers.putIfAbsent(inBase(position), multiplier) != null) {
            throw new IllegalArgumentException("position " + position + " has a multiplier already");
        }
        return this;
    }

    private int inBase(int position) {
        if (basePositions[position] < 0) {
            throw new IllegalArgumentException("the base lacks position " + position);
        }
        return basePositions[position];
    }

    /** Returns the model. */
    public BoundModel build() {
        BoundModel scaled = multipliers.isEmpty() ? base : ScaledDefaults.of(base, multipliers);
        boolean sameRows = Arrays.equals(
                basePositions, IntStream.range(0, base.positions()).toArray());
        return changes.isEmpty() && sameRows ? scaled : Book.of(scaled).linked(basePositions, changes);
    }
}
