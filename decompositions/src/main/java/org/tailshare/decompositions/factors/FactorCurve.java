package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tailshare.api.FactorFunction;
import org.tailshare.numerics.Vectors;

/**
 * The loss G(d·Z) of positions that depend on the factors through one index, tabulated so as to give E[G(μ + σ·N)] for any mean
 * and variance of that index. The table has a cubic B-spline in μ for each of some evenly spaced variances. Between those it
 * follows the heat equation, under which a polynomial's mean is known. Immutable.
 *
 * <p>A step of variance is a convolution with a normal kernel. For the variance r that is left, a cubic in h has the
 * mean c₀ + c₁·h + c₂·(h² + r) + c₃·(h³ + 3·h·r).
 */
final class FactorCurve {
    /** The table reaches this many deviations to each side, and is checked to half as many. */
    private static final int END = 8;

    /** The nodes to a unit are doubled from the fewest until the table passes its checks. */
    private static final int FEWEST_NODES = 4;

    private static final int MOST_NODES = 16;
    private static final int VARIANCES_TO_A_NODE = 4;

    /** The table must agree with the model to this share of the greatest loss that is checked. */
    private static final double TOLERANCE = 3e-5;
    /** The same for the variances between those of the table. They only move shares between factors. */
    private static final double TOLERANCE_BETWEEN = 1e-4;

    /** Where the index is checked. The spacing takes these to all places between the nodes. */
    private static final double[] CHECKED = grid(33, -END / 2.0, 0.243);

    /** Adding this rounds a number, and leaves it in the low bits. A cast is slower, since it checks for overflow. */
    private static final double ROUNDING = 0x1.8p52;

    final FactorIndex index;
    /** The mean loss, and the most that the loss differs from it within three deviations. */
    final double mean;

    final double swing;

    private final int nodesPerUnit;
    private final int nodes;
    /** A sixth of the splines' coefficients, by variance and then node. */
    private final float[] table;

    private FactorCurve(FactorIndex index, double[] values, int nodesPerUnit, boolean blurred) {
        this.index = index;
        this.nodesPerUnit = nodesPerUnit;
        nodes = values.length;
        table = new float[nodes * (blurred ? VARIANCES_TO_A_NODE * nodesPerUnit + 1 : 1)];
        double[] kernel = kernel((double) nodesPerUnit / VARIANCES_TO_A_NODE);
        // Interpolation inverts 1 + δ²/6, which is 1 − δ²/6 + δ⁴/36 to the spline's order.
        double[] level = convolved(values, Vectors.times(1.0 / 216, new double[] {1, -10, 54, -10, 1}));
        for (int from = 0; from < table.length; from += nodes) {
            level = from == 0 ? level : convolved(level, kernel);
            for (int node = 0; node < nodes; node++) {
                table[from + node] = (float) level[node];
            }
        }
        mean = blurred ? at(0, 1) : Double.NaN;
        double most = 0;
        for (int node = (END - 3) * nodesPerUnit; node <= (END + 3) * nodesPerUnit; node++) {
            most = Math.max(most, Math.abs(values[node] - mean));
        }
        swing = most;
    }

    /**
     * Returns nothing if no table matches the model's own projections: the loss is too steep, or depends on more than the index.
     *
     * @param scatter a block of {@link #checks()} typical scenarios, which take the checks off the line that is tabulated
     */
    static Optional<FactorCurve> of(
            FactorIndex index, Function<BitSet, FactorFunction> given, double[][] correlation, double[][] scatter) {
        FactorFunction loss = given.apply(index.support());
        double[] expected = new double[CHECKED.length];
        loss.evaluate(index.movedTo(CHECKED, scatter, correlation), expected);
        double[] mean = new double[CHECKED.length];
        given.apply(new BitSet()).evaluate(scatter, mean);
        for (int nodesPerUnit = FEWEST_NODES; nodesPerUnit <= MOST_NODES; nodesPerUnit *= 2) {
            double[] grid = nodes(nodesPerUnit);
            double[][] zeros = new double[correlation.length][];
            Arrays.fill(zeros, new double[grid.length]);
            double[] values = new double[grid.length];
            loss.evaluate(index.movedTo(grid, zeros, correlation), values);
            FactorCurve curve = new FactorCurve(index, values, nodesPerUnit, true);
            if (curve.matches(expected, mean[0])) {
                return Optional.of(curve);
            }
        }
        return Optional.empty();
    }

    static int checks() {
        return CHECKED.length;
    }

    private boolean matches(double[] expected, double expectedMean) {
        double[] errors = expected.clone();
        add(CHECKED, 0, -1, errors);
        // The heat equation's error over a whole step of variance is four times that over the half that it is used for.
        double[] drift = new double[CHECKED.length];
        add(CHECKED, 0, 1, 0.25, drift);
        add(CHECKED, 1, 0, -0.25, drift);
        double size = largest(expected);
        return Math.max(largest(errors), Math.abs(mean - expectedMean)) <= TOLERANCE * size
                && largest(drift) <= TOLERANCE_BETWEEN * size;
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Returns the sum of some curves given one factor alone, with its correlations. It serves a variance of 0 only. */
    static FactorCurve givenAlone(int factor, double[] correlations, List<FactorCurve> curves) {
        int finest = curves.stream().mapToInt(curve -> curve.nodesPerUnit).max().orElse(FEWEST_NODES);
        return new FactorCurve(FactorIndex.of(factor), sumAt(nodes(finest), correlations, curves), finest, false);
    }

    /** Returns the sum of some curves at some values of one factor, which has these correlations. */
    static double[] sumAt(double[] points, double[] correlations, List<FactorCurve> curves) {
        double[] values = new double[points.length];
        double[] means = new double[points.length];
        for (FactorCurve curve : curves) {
            double correlation = curve.index.dot(correlations);
            Arrays.fill(means, 0);
            Vectors.addTo(means, correlation, points);
            curve.add(means, Math.max(0, 1 - correlation * correlation), 1, values);
        }
        return values;
    }

    private static double[] nodes(int nodesPerUnit) {
        return grid(2 * END * nodesPerUnit + 1, -END, 1.0 / nodesPerUnit);
    }

    private static double[] grid(int count, double first, double step) {
        double[] grid = new double[count];
        Arrays.setAll(grid, i -> first + i * step);
        return grid;
    }

    /** Returns the normal weights out to six deviations, for a variance in nodes. */
    private static double[] kernel(double variance) {
        int reach = (int) Math.ceil(6 * Math.sqrt(variance));
        double[] kernel = new double[2 * reach + 1];
        double sum = 0;
        for (int i = -reach; i <= reach; i++) {
            kernel[reach + i] = Math.exp(-i * i / (2 * variance));
            sum += kernel[reach + i];
        }
        return Vectors.times(1 / sum, kernel);
    }

    /** The values stay level beyond their ends. */
    private static double[] convolved(double[] values, double[] kernel) {
        int reach = kernel.length / 2;
        double[] padded = new double[values.length + 2 * reach];
        Arrays.fill(padded, 0, reach, values[0]);
        System.arraycopy(values, 0, padded, reach, values.length);
        Arrays.fill(padded, reach + values.length, padded.length, values[values.length - 1]);
        double[] sums = new double[values.length];
        double[] shifted = new double[values.length];
        for (int i = 0; i < kernel.length; i++) {
            System.arraycopy(padded, i, shifted, 0, shifted.length);
            Vectors.addTo(sums, kernel[i], shifted);
        }
        return sums;
    }

    int bytes() {
        return Float.BYTES * table.length;
    }

    double at(double mean, double variance) {
        double[] sum = new double[1];
        add(new double[] {mean}, variance, 1, sum);
        return sum[0];
    }

    /** Adds a multiple of the expected loss for each of some means, all with one variance from 0 to 1. */
    void add(double[] means, double variance, double multiple, double[] sums) {
        double steps = variance * VARIANCES_TO_A_NODE * nodesPerUnit;
        int level = (int) (steps + 0.5);
        add(means, level, steps - level, multiple, sums);
    }

    private void add(double[] means, int level, double steps, double multiple, double[] sums) {
        float[] table = this.table;
        float rest = (float) (3 * steps * nodesPerUnit / VARIANCES_TO_A_NODE);
        double scale = nodesPerUnit;
        double shift = END * scale - 0.5;
        int from = level * nodes;
        int last = nodes - 3;
        for (int s = 0; s < sums.length; s++) {
            double place = means[s] * scale + shift;
            double rounded = place + ROUNDING;
            float h = (float) (place - (rounded - ROUNDING)) + 0.5f;
            int at = from + Math.max(1, Math.min(last, (int) Double.doubleToRawLongBits(rounded)));
            float here = table[at];
            float next = table[at + 1];
            float rise = next - here;
            float fall = table[at - 1] - here;
            float second = rise + fall;
            float third = table[at + 2] - next - rise - second;
            float linear = 3 * (rise - fall) + rest * third;
            sums[s] += multiple * (6 * here + (1 + rest) * second + h * (linear + h * (3 * second + h * third)));
        }
    }
}
