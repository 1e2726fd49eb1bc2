package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import org.tailshare.numerics.Vectors;

/** The total loss and the likelihood ratio of each scenario of one task, and the losses of a few watched positions. */
public final class ScenarioTotals {
    private static final int FIRST_WATCHED = 2;

    public final double[] totals;
    public final double[] ratios;

    /** Those two, and then a row for each watched position. */
    private final double[][] rows;

    private ScenarioTotals(double[][] rows) {
        this.rows = rows;
        totals = rows[0];
        ratios = rows[1];
    }

    /** Draws some scenarios. Only a wrapped model's positions can be watched. */
    public ScenarioTotals(ScenarioGenerator.Simulator simulator, int[] indices, int... watched) {
        this(new double[FIRST_WATCHED + watched.length][indices.length]);
        for (int from = 0; from < indices.length; from += BatchSchedule.BLOCK) {
            int offset = from;
            int[] block = Arrays.copyOfRange(indices, from, Math.min(indices.length, from + BatchSchedule.BLOCK));
            simulator.drawTotals(block, (place, ratio, losses) -> {
                totals[offset + place] = losses.total();
                ratios[offset + place] = ratio;
                for (int slot = 0; slot < watched.length; slot++) {
                    rows[FIRST_WATCHED + slot][offset + place] = simulator.wrappedLoss(watched[slot]);
                }
            });
        }
    }

    /** Takes the totals followed by the ratios. */
    public ScenarioTotals(double[] packed) {
        this(new double[][] {
            Arrays.copyOf(packed, packed.length / 2), Arrays.copyOfRange(packed, packed.length / 2, packed.length)
        });
    }

    /** Returns no scenarios, with some number of watched positions. */
    public static ScenarioTotals empty(int watched) {
        return new ScenarioTotals(new double[FIRST_WATCHED + watched][0]);
    }

    public double[] packed() {
        return Vectors.concatenate(totals, ratios);
    }

    /** Returns the losses of the position at some place among the watched ones. */
    public double[] watched(int slot) {
        return rows[FIRST_WATCHED + slot];
    }

    public long bytes() {
        return (long) Double.BYTES * rows.length * totals.length;
    }

    /** Returns these scenarios and then some of another task's, which watches the same positions or more. */
    public ScenarioTotals followedBy(ScenarioTotals other, int from, int size) {
        double[][] both = new double[rows.length][];
        for (int row = 0; row < both.length; row++) {
            both[row] = Arrays.copyOf(rows[row], totals.length + size);
            System.arraycopy(other.rows[row], from, both[row], totals.length, size);
        }
        return new ScenarioTotals(both);
    }
}
