package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.LinearFactors;
import org.tailshare.api.Projections;

/** Section 7: {@link LinearFactors}. */
final class LinearRules {
    static final List<Rule> RULES = List.of(
            Rule.must(
                    "7.1", "Projections are offered, and are sums of one term for each factor", LinearRules::separable),
            Rule.must("7.2", "A factor moves each position in proportion to its mean", LinearRules::proportional));

    private static final int FEW = 50;

    private LinearRules() {}

    private static Projections projections(Sample sample) {
        sample.capability(LinearFactors.class);
        return sample.model()
                .capability(Projections.class)
                .orElseThrow(() -> Check.failure("the model offers LinearFactors alone. Offer Projections too."));
    }

    private static double[] project(Sample sample, Draws.Holding holding, IntStream given) {
        return sample.draws().project(projections(sample), holding, Draws.set(given), FEW);
    }

    private static void separable(Sample sample) {
        projections(sample);
        int factors = sample.model().factors().size();
        for (Draws.Holding holding : sample.draws().holdings()) {
            double[] mean = project(sample, holding, IntStream.empty());
            double[] sums = mean.clone();
            for (int k = 0; k < factors; k++) {
                double[] term = project(sample, holding, IntStream.of(k));
                Arrays.setAll(sums, s -> sums[s] + term[s] - mean[s]);
            }
            Check.close(
                    project(sample, holding, IntStream.range(0, factors)),
                    sums,
                    Check.NUMERICAL,
                    "the conditional mean of " + holding.name(),
                    "Withdraw LinearFactors where factors interact or are correlated.");
        }
    }

    private static void proportional(Sample sample) {
        Projections projections = projections(sample);
        LinearFactors linear = sample.capability(LinearFactors.class);
        List<Draws.Holding> singles = sample.draws().singles;
        for (int k : Draws.spread(sample.model().factors().size()).toArray()) {
            double[] means = singles.stream()
                    .mapToInt(single -> single.members().get(0))
                    .mapToDouble(i -> projections.support(i).get(k) ? linear.mean(i, k) : 0)
                    .toArray();
            // The position that moves most reveals the factor's variable, which the others must share.
            int lead = IntStream.range(0, means.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> Math.abs(means[i])))
                    .orElseThrow();
            double[] leading = project(sample, singles.get(lead), IntStream.of(k));
            double centre = project(sample, singles.get(lead), IntStream.empty())[0];
            for (int i = 0; i < means.length; i++) {
                double ratio = means[lead] == 0 ? 0 : means[i] / means[lead];
                double mean = project(sample, singles.get(i), IntStream.empty())[0];
                Check.close(
                        project(sample, singles.get(i), IntStream.of(k)),
                        Arrays.stream(leading)
                                .map(value -> mean + ratio * (value - centre))
                                .toArray(),
                        Check.NUMERICAL,
                        "the projection of " + singles.get(i).name() + " on factor " + k,
                        "Return from mean(position, factor) the expected loss that moves with that factor.");
            }
        }
    }
}
