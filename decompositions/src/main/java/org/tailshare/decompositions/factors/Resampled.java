package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.Losses;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.numerics.RandomStream;

/**
 * Stands in for the projections of a model that has none: one draw of the loss with the given factors kept, and the
 * others and all noise drawn afresh. That has the projection's mean, which is all that a weighted sum needs. Every set of
 * factors reuses a scenario's fresh draws, so that their differences are not noise.
 */
record Resampled(BoundModel model) implements Projections {
    private static final double KNOWN = 1e-10;

    @Override
    public BitSet support(int position) {
        return FactorGame.all(model.factors().size());
    }

    @Override
    public Function<BitSet, FactorFunction> project(int[] positions) {
        BitSet held = new BitSet();
        Arrays.stream(positions).forEach(held::set);
        return given -> {
            int[] kept = given.stream().toArray();
            double[][] responses = responses(kept);
            return (factors, values) -> {
                Sampler sampler = model.sampler();
                RandomStream random = new RandomStream(0, -2);
                Losses losses = new Losses();
                for (int s = 0; s < values.length; s++) {
                    long key = 0;
                    for (double[] factor : factors) {
                        key = 31 * key + Double.doubleToLongBits(factor[s]);
                    }
                    double[] point = fresh(random.moveTo(key));
                    for (int i = 0; i < kept.length; i++) {
                        double surprise = factors[kept[i]][s] - point[kept[i]];
                        for (int k = 0; k < point.length; k++) {
                            point[k] += responses[i][k] * surprise;
                        }
                    }
                    losses.clear();
                    sampler.draw(point, random, losses);
                    values[s] = IntStream.range(0, losses.size())
                            .filter(entry -> held.get(losses.position(entry)))
                            .mapToDouble(losses::amount)
                            .sum();
                }
            };
        };
    }

    private double[] fresh(RandomGenerator random) {
        Factors law = model.factors();
        double[] point = new double[law.size()];
        for (int j = 0; j < law.dimension(); j++) {
            double normal = random.nextGaussian();
            for (int k = 0; k < point.length; k++) {
                point[k] += law.root(k, j) * normal;
            }
        }
        return point;
    }

    /** Returns how every factor moves with each kept one, given those before it. */
    private double[][] responses(int[] kept) {
        Factors law = model.factors();
        double[][] responses = new double[kept.length][];
        double[] variances = new double[kept.length];
        for (int i = 0; i < kept.length; i++) {
            double[] covariances = new double[law.size()];
            for (int k = 0; k < covariances.length; k++) {
                covariances[k] = law.correlation(k, kept[i]);
                for (int earlier = 0; earlier < i; earlier++) {
                    covariances[k] -= responses[earlier][k] * responses[earlier][kept[i]] * variances[earlier];
                }
            }
            double variance = covariances[kept[i]];
            variances[i] = variance;
            responses[i] = Arrays.stream(covariances)
                    .map(covariance -> variance > KNOWN ? covariance / variance : 0)
                    .toArray();
        }
        return responses;
    }
}
