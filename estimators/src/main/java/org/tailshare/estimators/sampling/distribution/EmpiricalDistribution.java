package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Distribution;

/**
 * The distribution of a weighted sample, and the way back from a scenario to its atom.
 *
 * <p>A scenario with likelihood ratio r has a probability in proportion to r·exp(λ·r), where λ makes those average 1.
 */
public final class EmpiricalDistribution {
    /** Losses this close, relative to the largest, are one loss summed in two orders. */
    private static final double TIE = 1e-12;

    private final double[] least;
    private final double[] losses;
    private final double[] probabilities;
    /** The probability of a scenario at each atom, for each unit of its likelihood ratio. */
    private final double[] unit;
    /** The sum of the squared probabilities of each atom's scenarios. */
    private final double[] squares;

    private final double tie;
    /** Whether each atom holds one loss, and not a bin of near ones. */
    private final BitSet sharp = new BitSet();

    /** Made at the first search, since most distributions see none. Threads that race make equal ones. */
    private @Nullable GuideTable guide;

    EmpiricalDistribution(double[] tally, long scenarios) {
        tie = TIE * Math.max(Math.abs(tally[0]), Math.abs(tally[tally.length - LossBins.STRIDE]));
        double[] bins = new double[tally.length];
        int end = 0;
        for (int at = 0; at < tally.length; at += LossBins.STRIDE) {
            if (end > 0 && (tally[at] - bins[end - LossBins.STRIDE] <= tie || tally[at + LossBins.MASS] == 0)) {
                LossBins.absorb(bins, end - LossBins.STRIDE, tally, at);
            } else {
                System.arraycopy(tally, at, bins, end, LossBins.STRIDE);
                end += LossBins.STRIDE;
            }
        }
        int size = end / LossBins.STRIDE;
        least = new double[size];
        losses = new double[size];
        double[] mass = new double[size];
        squares = new double[size];
        for (int atom = 0; atom < size; atom++) {
            int at = atom * LossBins.STRIDE;
            least[atom] = bins[at + LossBins.LEAST];
            mass[atom] = bins[at + LossBins.MASS];
            losses[atom] = least[atom] + bins[at + LossBins.EXCESS] / mass[atom];
            squares[atom] = bins[at + LossBins.SQUARES];
            sharp.set(atom, losses[atom] - least[atom] <= tie);
        }
        unit = normalise(mass, squares, scenarios);
        probabilities = mass;
        for (int atom = 0; atom < size; atom++) {
            probabilities[atom] *= unit[atom];
            squares[atom] *= unit[atom] * unit[atom];
        }
    }

    /** Returns the distribution of some scenarios' totals, given their likelihood ratios. */
    public static EmpiricalDistribution of(double[] totals, double[] ratios) {
        return new EmpiricalDistribution(LossBins.EXACT.bins(totals, ratios), totals.length);
    }

    /**
     * Likelihood ratios average 1 only in expectation. Scaling all alike would pass the noise of the heavy scenarios in
     * the body on to the tail, so each is tilted by exp(λ·ratio), which leaves the light ones alone.
     */
    private static double[] normalise(double[] mass, double[] squares, long scenarios) {
        double[] unit = new double[mass.length];
        Arrays.fill(unit, 1);
        double tilt = 0;
        double sum = Arrays.stream(mass).sum();
        for (int step = 0; step < 100 && Math.abs(sum / scenarios - 1) > 1e-7; step++) {
            double slope = 0;
            for (int atom = 0; atom < unit.length; atom++) {
                slope += squares[atom] * unit[atom];
            }
            tilt -= Math.log(sum / scenarios) * sum / slope;
            sum = 0;
            for (int atom = 0; atom < unit.length; atom++) {
                unit[atom] = Math.exp(tilt * squares[atom] / mass[atom]);
                sum += mass[atom] * unit[atom];
            }
        }
        for (int atom = 0; atom < unit.length; atom++) {
            unit[atom] /= sum;
        }
        return unit;
    }

    public Distribution distribution(DoubleUnaryOperator sampleSize) {
        return Distribution.sampled(losses, probabilities, sampleSize);
    }

    /** Returns the atom of a loss in the sample. */
    public int atom(double loss) {
        GuideTable table = guide;
        if (table == null) {
            table = new GuideTable(least);
            guide = table;
        }
        return table.floor(loss);
    }

    public double unit(int atom) {
        return unit[atom];
    }

    /** Returns the sum of the squared probabilities of an atom's scenarios. */
    double square(int atom) {
        return squares[atom];
    }

    /** Returns the sum over scenarios of (probability × weight)², to which a contribution's variance is proportional. */
    public double noise(double[] weights) {
        double sum = 0;
        for (int atom = 0; atom < weights.length; atom++) {
            sum += squares[atom] * weights[atom] * weights[atom];
        }
        return sum;
    }

    /** Returns Kish's effective number of scenarios from an atom upwards. */
    public double effectiveScenarios(int from) {
        double mass = Arrays.stream(probabilities, from, probabilities.length).sum();
        return mass * mass / Arrays.stream(squares, from, squares.length).sum();
    }

    /** Returns the effective number of scenarios behind the mean of a function of the atoms; infinity if it is all 0. */
    public double effectiveScenarios(double[] values) {
        double mass = 0;
        for (int atom = 0; atom < values.length; atom++) {
            mass += probabilities[atom] * Math.abs(values[atom]);
        }
        return noise(values) > 0 ? mass * mass / noise(values) : Double.POSITIVE_INFINITY;
    }

    /** Returns whether several scenarios have exactly an atom's loss, so that it is an atom of the true distribution. */
    public boolean isRepeated(int atom) {
        return sharp.get(atom) && probabilities[atom] * probabilities[atom] > 2.5 * squares[atom];
    }

    /** Returns the least loss beyond an atom's own, allowing for sums in another order. */
    double end(int atom) {
        return sharp.get(atom) || atom + 1 == least.length ? Math.nextUp(losses[atom] + tie) : start(atom + 1);
    }

    /** Returns the least loss that counts as an atom's, likewise. */
    double start(int atom) {
        return least[atom] - tie;
    }

    /** Returns ∫w from the median to each atom: the influence function of the risk E[L·w(L)], up to a constant. */
    public static double[] influence(Distribution loss, double[] weights) {
        double[] influence = new double[weights.length];
        for (int atom = 1; atom < weights.length; atom++) {
            influence[atom] = influence[atom - 1] + weights[atom] * (loss.loss(atom) - loss.loss(atom - 1));
        }
        double atMedian = influence[loss.quantileAtom(0.5)];
        return Arrays.stream(influence).map(value -> value - atMedian).toArray();
    }

    public static double deviation(Distribution loss) {
        double mean = loss.mean();
        return Math.sqrt(IntStream.range(0, loss.size())
                .mapToDouble(atom -> loss.probability(atom) * Math.pow(loss.loss(atom) - mean, 2))
                .sum());
    }

    /** Returns weights that add up to 1, by {@link #normalise}. */
    public static double[] normalised(double[] ratios) {
        double[] unit = normalise(
                ratios, Arrays.stream(ratios).map(ratio -> ratio * ratio).toArray(), ratios.length);
        return IntStream.range(0, ratios.length)
                .mapToDouble(s -> ratios[s] * unit[s])
                .toArray();
    }
}
