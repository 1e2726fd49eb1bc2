package org.tailshare.models.creditriskplus;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.numerics.Lattices;

/** Obligors whose losses are whole numbers of a unit, with intensities rescaled to keep expected loss. */
final class RoundedBook {
    final Obligors obligors;
    final double unit;
    /** By obligor. */
    final int[] units;
    /** By sector, with the idiosyncratic one last. */
    final double[] variances;

    private final boolean up;

    RoundedBook(Obligors obligors, double[] variances, double unit, boolean up) {
        this.obligors = obligors;
        this.variances = variances;
        this.unit = unit;
        this.up = up;
        units = Arrays.stream(obligors.severity).mapToInt(this::round).toArray();
    }

    private int round(double amount) {
        double multiple = amount / unit;
        return amount == 0
                ? 0
                : (int) Math.max(
                        1,
                        up
                                ? Math.ceil(multiple * (1 - Lattices.SLACK))
                                : Math.floor(multiple * (1 + Lattices.SLACK) + 0.5));
    }

    /** Returns the standard deviation if each obligor loses a given amount in default, with its expected loss kept. */
    static double deviation(Obligors obligors, double[] variances, IntToDoubleFunction severity) {
        Weights weights = obligors.weights;
        double[] bySector = new double[variances.length];
        double variance = 0;
        for (int position = 0; position < obligors.of.length; position++) {
            double mean = obligors.expectedLoss(position);
            variance += mean * severity.applyAsDouble(obligors.of[position]);
            for (int entry = weights.start[position]; entry < weights.start[position + 1]; entry++) {
                bySector[weights.sector[entry]] += mean * weights.weight[entry];
            }
        }
        for (int sector = 0; sector < variances.length; sector++) {
            variance += variances[sector] * bySector[sector] * bySector[sector];
        }
        return Math.sqrt(variance);
    }

    /** Returns the sectors of the whole book. */
    Sectors sectors() {
        return new Sectors(this, position -> true, units);
    }

    /** Returns each obligor's loss in units when only some positions are held. A part of an obligor is rounded anew. */
    int[] units(BitSet held) {
        double[] shares = new double[units.length];
        held.stream().forEach(position -> shares[obligors.of[position]] += obligors.share(position));
        return IntStream.range(0, units.length)
                .map(obligor ->
                        shares[obligor] > 1 - 1e-12 ? units[obligor] : round(shares[obligor] * units[obligor] * unit))
                .toArray();
    }
}
