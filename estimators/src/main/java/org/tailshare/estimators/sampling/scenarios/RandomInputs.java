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
        int stream = sampling == Sampling.ANTITHETIC ? index / 2 : index;
        double sign = sampling == Sampling.ANTITHETIC && index % 2 == 1 ? -1 : 1;
        random.moveTo(stream);
        for (int j = 0; j < normals.length; j++) {
            normals[j] =
                    j + 1 < scrambles.length ? Normal.quantile(sobol(index, j + 1)) : sign * random.nextGaussian();
        }
        double turned = offset + stream * GOLDEN; // This gives each component its share almost exactly.
        return scrambles.length > 0 ? sobol(index, 0) : turned - Math.floor(turned);
    }

    private double sobol(int index, int dimension) {
        return (Integer.toUnsignedLong(SobolPoints.scrambled(index, dimension, scrambles[dimension])) + 0.5) * 0x1p-32;
    }
}
