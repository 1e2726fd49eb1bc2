package org.tailshare.estimators.cohorts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Losses;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Vectors;

/** A model's {@link ConditionalLosses} gathered by obligor. Amounts are for one member of a pool. Never changed. */
public final class Obligors {
    /** The capability that this was read from. */
    public final ConditionalLosses model;
    /** The number of kinds of event. */
    public final int events;
    /** So many of the events, from the first on, are defaults. */
    public final int defaultEvents;

    /** The number of positions in the whole portfolio. */
    public final int portfolioSize;
    /** The obligors of each cohort. Cohorts are numbered afresh; {@link #modelCohort} gives the model's numbers. */
    public final Buckets byCohort;
    /** By obligor. */
    public final int[] cohort;
    /** By obligor; infinite for a granular one, whose loss is then that of the whole pool. */
    public final double[] count;
    /** As [event][obligor]. */
    public final double[][] loss;
    /** By obligor, the variance of the loss in the first event, which is 0 only if it is in all. */
    public final double[] lossVariance;

    /** By obligor, one more than the last event in which any of its positions loses or gains. */
    public final int[] costlyEvents;

    /** As [default event][obligor]. */
    private final double[][] variances;

    private final int[] held;
    private final int[] obligorOfHeld;
    private final Buckets members;
    private final int[] modelCohorts;

    /** Gathers all positions. */
    public Obligors(ConditionalLosses model, int positions) {
        this(model, positions, IntStream.range(0, positions).toArray());
    }

    /** Gathers some positions, given in increasing order. */
    public Obligors(ConditionalLosses model, int portfolioSize, int[] held) {
        this.model = model;
        this.portfolioSize = portfolioSize;
        this.held = held;
        events = model.events();
        obligorOfHeld = renumber(Arrays.stream(held).map(model::obligor).toArray());
        members = new Buckets(obligorOfHeld);
        count = new double[members.size()];
        loss = new double[events][members.size()];
        defaultEvents = model.defaultEvents();
        variances = new double[defaultEvents][members.size()];
        lossVariance = variances[0];
        costlyEvents = new int[members.size()];
        int[] original = new int[members.size()];
        for (int obligor = 0; obligor < original.length; obligor++) {
            original[obligor] = model.cohort(position(start(obligor)));
            count[obligor] = model.count(position(start(obligor)));
            sumLosses(obligor);
        }
        cohort = renumber(original);
        byCohort = new Buckets(cohort);
        modelCohorts = IntStream.range(0, byCohort.size())
                .map(own -> original[byCohort.item(byCohort.start(own))])
                .toArray();
    }

    private Obligors(Obligors other, ConditionalLosses resized) {
        model = resized;
        portfolioSize = other.portfolioSize;
        held = other.held;
        events = other.events;
        obligorOfHeld = other.obligorOfHeld;
        members = other.members;
        count = other.count;
        cohort = other.cohort;
        byCohort = other.byCohort;
        modelCohorts = other.modelCohorts;
        loss = new double[events][count.length];
        defaultEvents = other.defaultEvents;
        variances = new double[defaultEvents][count.length];
        lossVariance = variances[0];
        costlyEvents = new int[count.length];
        for (int obligor = 0; obligor < count.length; obligor++) {
            sumLosses(obligor);
        }
    }

    private void sumLosses(int obligor) {
        double sharers = isGranular(obligor) ? 1 : count[obligor];
        for (int at = start(obligor); at < start(obligor + 1); at++) {
            double variance = model.severityVariance(position(at));
            for (int event = 0; event < events; event++) {
                double own = model.loss(position(at), event);
                loss[event][obligor] += own / sharers;
                costlyEvents[obligor] = own == 0 ? costlyEvents[obligor] : Math.max(costlyEvents[obligor], event + 1);
                if (event < defaultEvents) {
                    variances[event][obligor] += own / count[obligor] * (own / count[obligor]) * variance;
                }
            }
        }
    }

    /** Returns the variance of an obligor's loss in an event. */
    public double variance(int obligor, int event) {
        return event != Losses.NO_EVENT && event < defaultEvents ? variances[event][obligor] : 0;
    }

    /** Returns how the losses move with the factors, if they do. The amounts here are then only typical. */
    public Optional<MovingLosses> moving() {
        return model instanceof MovingLosses moving ? Optional.of(moving) : Optional.empty();
    }

    /** Returns these obligors with the losses that they have in one scenario. One thread uses them. */
    public Obligors at(double[] factors) {
        return moving().map(moving -> new Obligors(this, moving.at(factors))).orElse(this);
    }

    /** Closes the gaps among numbers, and keeps their order. */
    private static int[] renumber(int[] numbers) {
        BitSet used = new BitSet();
        for (int number : numbers) {
            used.set(number >= 0 && number < numbers.length ? number : numbers.length + 1);
        }
        if (used.cardinality() == used.length()) {
            return numbers;
        }
        int[] sorted = numbers.clone();
        Arrays.sort(sorted);
        int distinct = 0;
        for (int number : sorted) {
            if (distinct == 0 || sorted[distinct - 1] != number) {
                sorted[distinct++] = number;
            }
        }
        int size = distinct;
        return Arrays.stream(numbers)
                .map(number -> Arrays.binarySearch(sorted, 0, size, number))
                .toArray();
    }

    /** Returns the obligors of some of the portfolio's positions. */
    public Obligors restrictedTo(BitSet positions) {
        return positions.cardinality() == portfolioSize
                ? this
                : new Obligors(model, portfolioSize, positions.stream().toArray());
    }

    /** Returns the same positions' obligors under another model. */
    public Obligors under(ConditionalLosses other) {
        return new Obligors(other, portfolioSize, held);
    }

    /** Returns the number of obligors. */
    public int size() {
        return count.length;
    }

    /** Returns the number of cohorts. */
    public int cohorts() {
        return modelCohorts.length;
    }

    /** Returns the model's number for a cohort. */
    public int modelCohort(int own) {
        return modelCohorts[own];
    }

    /** Returns where an obligor's positions begin; they end where the next one's begin. */
    public int start(int obligor) {
        return members.start(obligor);
    }

    /** Returns the position at a place. */
    public int position(int at) {
        return held[members.item(at)];
    }

    /** Returns the obligor of a position that is held. */
    public int of(int position) {
        return obligorOfHeld[held.length == portfolioSize ? position : Arrays.binarySearch(held, position)];
    }

    /** Returns all obligors but some. */
    public int[] others(int[] some) {
        BitSet rest = new BitSet();
        rest.set(0, size());
        Arrays.stream(some).forEach(rest::clear);
        return rest.stream().toArray();
    }

    /** Returns the event in which an obligor's loss or gain is largest. */
    public int largestEvent(int obligor) {
        int largest = 0;
        for (int event = 1; event < events; event++) {
            largest = Math.abs(loss[event][obligor]) > Math.abs(loss[largest][obligor]) ? event : largest;
        }
        return largest;
    }

    /** Returns the size of the loss if an obligor's largest event strikes all its members. */
    public double exposure(int obligor) {
        return Math.abs(loss[largestEvent(obligor)][obligor]) * (isGranular(obligor) ? 1 : count[obligor]);
    }

    /** Returns whether only the obligor's conditional mean is left. */
    public boolean isGranular(int obligor) {
        return Double.isInfinite(count[obligor]);
    }

    /** Returns whether the obligor's loss follows from which of its members suffer which event. */
    public boolean isDiscrete(int obligor) {
        return !isGranular(obligor) && lossVariance[obligor] == 0;
    }

    /** Returns the largest size of a member's loss in any event; 0 for a granular obligor. */
    public double size(int obligor) {
        double size = 0;
        for (int event = 0; event < events && !isGranular(obligor); event++) {
            size = Math.max(size, Math.abs(loss[event][obligor]));
        }
        return size;
    }

    /** Returns up to a number of the discrete obligors with the highest positive scores, the highest first. */
    public int[] highest(int most, IntToDoubleFunction score) {
        return Vectors.highest(
                most,
                IntStream.range(0, size())
                        .mapToDouble(obligor -> isDiscrete(obligor) ? score.applyAsDouble(obligor) : 0)
                        .toArray());
    }

    /** Adds an amount times each position's loss in an event to that position's sum. */
    public void credit(int obligor, int event, double amount, double[] sums) {
        for (int at = start(obligor); at < start(obligor + 1); at++) {
            sums[position(at)] += amount * model.loss(position(at), event);
        }
    }

    /** Returns a cohort's probabilities in a block of scenarios, as [event][scenario]. */
    public double[][] probabilities(ConditionalLosses.Probabilities given, int own, int scenarios) {
        double[][] probabilities = new double[events][scenarios];
        for (int event = 0; event < events; event++) {
            given.fill(modelCohorts[own], event, probabilities[event]);
        }
        return probabilities;
    }

    /** Returns every cohort's probabilities in a block of scenarios, as [cohort][event][scenario]. */
    public double[][][] probabilities(double[][] factors, int scenarios) {
        ConditionalLosses.Probabilities given = model.given(factors);
        return IntStream.range(0, cohorts())
                .mapToObj(own -> probabilities(given, own, scenarios))
                .toArray(double[][][]::new);
    }

    /**
     * Adds a weighted sum of conditional moments to each of an obligor's positions: of its mean, and of its covariance
     * with the whole loss.
     *
     * @param sums from {@code at} on, for each event: Σ a·p, then Σ b·p, then Σ b·p·p′ for each event p′, where a is the
     *     weight on the mean and b that on the covariance
     */
    public void creditMoments(int obligor, double[] sums, int at, double[] parts) {
        for (int event = 0; event < events; event++) {
            int start = at + event * (2 + events);
            double covariance = sums[start + 1] * loss[event][obligor];
            for (int other = 0; other < events; other++) {
                covariance -= sums[start + 2 + other] * loss[other][obligor];
            }
            credit(obligor, event, sums[start] + (isGranular(obligor) ? 0 : covariance), parts);
        }
        for (int place = start(obligor); place < start(obligor + 1) && lossVariance[obligor] > 0; place++) {
            int position = position(place);
            for (int event = 0; event < defaultEvents; event++) {
                parts[position] += sums[at + event * (2 + events) + 1]
                        * Math.pow(model.loss(position, event), 2)
                        / count[obligor]
                        * model.severityVariance(position);
            }
        }
    }

    /** Returns the number of equal obligors that would be as concentrated: the inverse of Herfindahl's index. */
    public double effectiveNames() {
        double sum = 0;
        double squares = 0;
        for (int obligor = 0; obligor < size(); obligor++) {
            double whole = Math.abs(loss[0][obligor]) * (isGranular(obligor) ? 1 : count[obligor]);
            sum += whole;
            squares += whole * whole / count[obligor];
        }
        return squares == 0 ? Double.POSITIVE_INFINITY : sum * sum / squares;
    }
}
