package org.tailshare.estimators.sampling;

import org.tailshare.api.BoundModel;
import org.tailshare.api.Factors;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;
import org.tailshare.numerics.RandomStream;

/** Scenarios from the model's own law. */
record PlainScheme(BoundModel model, long seed) implements Scheme {
    @Override
    public boolean weighted() {
        return false;
    }

    @Override
    public Simulator simulator(Schedule schedule, int batch) {
        Factors factors = model.factors();
        Sampler sampler = model.sampler();
        RandomStream factorStream = new RandomStream(seed, batch);
        RandomStream lossStream = new RandomStream(seed, Schedule.BATCHES + batch);
        Losses losses = new Losses();
        return new Simulator() {
            private int[] indices = new int[0];
            private double[][] block = new double[0][];

            @Override
            public double[][] factors(int[] wanted) {
                indices = wanted;
                block = new double[factors.size()][wanted.length];
                for (int s = 0; s < wanted.length; s++) {
                    factorStream.moveTo(wanted[s]);
                    for (int j = 0; j < factors.dimension(); j++) {
                        double normal = factorStream.nextGaussian();
                        for (int k = 0; k < block.length; k++) {
                            block[k][s] += factors.root(k, j) * normal;
                        }
                    }
                }
                return block;
            }

            @Override
            public void losses(Visitor visitor) {
                double[] point = new double[block.length];
                for (int s = 0; s < indices.length; s++) {
                    for (int k = 0; k < point.length; k++) {
                        point[k] = block[k][s];
                    }
                    losses.clear();
                    sampler.draw(point, lossStream.moveTo(indices[s]), losses);
                    visitor.accept(s, 1, losses);
                }
            }
        };
    }
}
