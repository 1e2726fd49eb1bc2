package org.tailshare.estimators.sampling.scenarios;

import java.util.random.RandomGenerator;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;

/** Draws the losses of a block of scenarios, given their factors. One thread uses it. */
interface LossDraws {
    /** Gets ready for a block. */
    void start(double[][] factors, int scenarios);

    /** Draws the scenario at a place in the block. */
    void draw(int place, RandomGenerator random, Losses losses);

    /** Returns draws from the model's own sampler. */
    static LossDraws of(BoundModel model) {
        Sampler sampler = model.sampler();
        double[] point = new double[model.factors().size()];
        return new LossDraws() {
            private double[][] block = new double[0][];

            @Override
            public void start(double[][] factors, int scenarios) {
                block = factors;
            }

            @Override
            public void draw(int place, RandomGenerator random, Losses losses) {
                for (int k = 0; k < point.length; k++) {
                    point[k] = block[k][place];
                }
                sampler.draw(point, random, losses);
            }
        };
    }
}
