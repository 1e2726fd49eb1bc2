package org.tailshare.estimators.analytic;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * The fitted diversification factor: x^(a + b·(1 − correlation) + c·(1 − index) + d·ln x), where x = correlation +
 * (1 − correlation)·index is the variance of the capital-weighted factor. A linear loss would have the exponent ½.
 */
final class DiversificationSurface {
    static final double HIGHEST_LEVEL = 0.99999;
    static final double LEAST_INDEX = 0.04;

    /** One row a level: its normal score, then a, b, c and d. */
    private static final double[][] TABLE = read();

    private DiversificationSurface() {}

    private static double[][] read() {
        try (InputStream bytes = Objects.requireNonNull(
                DiversificationSurface.class.getResourceAsStream("diversification-factor.csv"))) {
            double[][] rows = new String(bytes.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> Arrays.stream(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
            Arrays.stream(rows).forEach(row -> row[0] = Normal.quantile(row[0]));
            return rows;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Between levels the coefficients are linear in the score; beyond the table they stay as at its end. */
    static double at(double index, double correlation, double score) {
        int upper = 1;
        while (upper + 1 < TABLE.length && TABLE[upper][0] < score) {
            upper++;
        }
        double[] low = TABLE[upper - 1];
        double share = Math.max(0, Math.min(1, (score - low[0]) / (TABLE[upper][0] - low[0])));
        double[] row = Vectors.plus(low, share, Vectors.plus(TABLE[upper], -1, low));
        double log = Math.log(correlation + (1 - correlation) * index);
        return Math.exp(log * (row[1] + row[2] * (1 - correlation) + row[3] * (1 - index) + row[4] * log));
    }
}
