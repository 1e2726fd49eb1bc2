package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.List;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;

/** Section 3: the factors of a model. */
final class FactorRules {
    static final List<Rule> RULES = List.of(
            Rule.must("3.1", "The same input gives the same factors", FactorRules::stable),
            Rule.must("3.2", "The sampler does not write to the factors", FactorRules::lent),
            Rule.must("3.3", "The losses depend on the factors that are passed in", FactorRules::used));

    private FactorRules() {}

    private static Scenarios block(Sample sample) {
        Check.applies(sample.model().factors().size() > 0, "the model has no factors");
        return Scenarios.block(sample.model());
    }

    private static void stable(Sample sample) {
        Scenarios block = block(sample);
        BoundModel again = sample.bind(sample.portfolio());
        Check.that(
                again.factors().names().equals(sample.model().factors().names())
                        && Arrays.deepEquals(block.factors, Scenarios.block(again).factors),
                "the factors changed when the model was bound again. Derive their names, order and correlation from the input alone.");
    }

    private static void lent(Sample sample) {
        Scenarios block = block(sample);
        Sampler sampler = sample.model().sampler();
        for (int s = 0; s < block.size(); s++) {
            double[] factors = block.factors(s);
            sampler.draw(factors, block.random(s), new Losses());
            Check.that(Arrays.equals(factors, block.factors(s)), "draw changed its array of factors. Work on a copy.");
        }
    }

    private static void used(Sample sample) {
        Scenarios block = block(sample);
        Scenarios stressed = new Scenarios(sample.model().factors(), block.size(), 3, 1); // the block's own seed
        Check.that(
                !Arrays.deepEquals(block.losses(sample.model()), stressed.losses(sample.model())),
                "tripling the factors changed no loss. Use the values passed to draw instead of drawing your own,"
                        + " and give a sample that loads on a factor.");
    }
}
