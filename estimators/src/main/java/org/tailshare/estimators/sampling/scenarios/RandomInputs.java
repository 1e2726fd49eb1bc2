package org.tailshare.estimators.sampling.scenarios;

import java.util.stream.IntStream;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.RandomStream;

/** The random inputs of one batch's scenarios: a uniform number that picks a component, and standard normals. */
public final class RandomInputs {
    /** How the inputs of different scenarios relate. Each alone always has the right law. */
    public enum Sampling {
        PSEUDO,
        ANTITHETIC,
        SOBOL
    }

    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final Sampling sampling;
    private final RandomStream random;
    private final double offset;
    private final int[] scrambles;

    RandomInputs(Sampling sampling, long seed, int batch, int dimension) {
        this.sampling = sampling;
        random = new RandomStream(seed, batch).moveTo(-1);
        offset = random.nextDouble();
        scrambles = IntStream.generate(() -> (int) random.nextLong())
                .limit(sampling == Sampling.SOBOL ? Math.min(dimension + 1, SobolPoints.DIMENSIONS) : 0)
                .toArray();
    }

    /** Writes a scenario's normals, and returns its uniform. */
    double draw(int index, double[] normals) {
        boolean isPaired = sampling == Sampling.ANTITHETIC || (sampling == Sampling.SOBOL && normals.length > 1);
        int stream = isPaired ? index / 2 : index;
        random.moveTo(stream);
        for (int j = 0; j < normals.length; j++) {
            double normal = j + 1 < scrambles.length ? Normal.quantile(sobol(stream, j + 1)) : random.nextGaussian();
            // A pair of Sobol points is mirrored across the direction of loss. Both then lose about the same, from
            // other factors.
            normals[j] = isPaired && index % 2 == 1 && (j > 0 || sampling == Sampling.ANTITHETIC) ? -normal : normal;
        }
        double turned = offset + stream * GOLDEN; // This gives each component its share almost exactly.
        return scrambles.length > 0 ? sobol(stream, 0) : turned - Math.floor(turned);
    }

    private double sobol(int index, int dimension) {
        return (Integer.toUnsignedLong(SobolPoints.scrambled(index, dimension, scrambles[dimension])) + 0.5) * 0x1p-32;
    }
}
