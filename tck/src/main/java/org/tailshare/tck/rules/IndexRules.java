package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.LatentIndex;

/** The end of section 5: a {@link LatentIndex} says the same as the conditional losses beside it. */
final class IndexRules {
    static final List<Rule> RULES = List.of(
            Rule.must(
                    "5.5",
                    "A latent index gives the conditional probabilities",
                    sample -> new IndexRules(sample).probabilities()),
            Rule.must(
                    "5.6",
                    "A latent index gives the losses in default",
                    sample -> new IndexRules(sample).severities()));

    private static final int POINTS = 200;
    private static final int DRAWS = 4000;

    private final LatentIndex latent;
    private final Conditional model;
    private final int positions;
    private final Scenarios block;
    private final double[] mixing;

    private IndexRules(Sample sample) {
        latent = sample.capability(LatentIndex.class);
        model = Conditional.ifOffered(sample.model())
                .orElseThrow(() -> Check.failure(
                        "the model offers LatentIndex alone. Offer ConditionalLosses or FactorDependentLosses too."));
        positions = sample.model().positions();
        block = new Scenarios(sample.model().factors(), POINTS, 2, 7);
        mixing = latent.mixing()
                .map(function -> Scenarios.evaluate(function, block.factors, POINTS))
                .orElseGet(() -> DoubleStream.generate(() -> 1).limit(POINTS).toArray());
    }

    private void probabilities() {
        ConditionalLosses losses = model.losses();
        ConditionalLosses.Probabilities given = losses.given(block.factors);
        for (int cohort :
                IntStream.range(0, positions).map(losses::cohort).distinct().toArray()) {
            int calm = latent.calmState(cohort);
            int states = Math.max(losses.events(), latent.cuts(cohort).length + 1);
            for (int state : IntStream.range(0, states).toArray()) {
                boolean isEvent = state < losses.events();
                double[] expected = isEvent
                        ? Conditional.filled(POINTS, values -> given.fill(cohort, state, values))
                        : new double[POINTS];
                for (int s = 0; s < POINTS; s++) {
                    // A difference of two chances near 1 is only good to their last digits.
                    Check.close(
                            state == calm ? 0 : upTo(cohort, state, s) - upTo(cohort, state - 1, s),
                            expected[s],
                            Check.NUMERICAL * expected[s] + 1e-14,
                            "by the latent index, the chance of event " + state + " in cohort " + cohort
                                    + " at the factors " + Arrays.toString(block.factors(s)),
                            "Make cuts, indexSlopes, calmState and link say what ConditionalLosses.given does, or withdraw LatentIndex.");
                }
            }
        }
    }

    private void severities() {
        SplittableRandom random = new SplittableRandom(8);
        for (int position = 0; position < positions; position++) {
            int at = position;
            int cohort = model.losses().cohort(position);
            double reference = model.losses().loss(position, 0);
            if (reference == 0) {
                continue;
            }
            double[] means = IntStream.range(0, POINTS)
                    .mapToDouble(s -> latent.meanSeverity(at, mixing[s], index(cohort, s)))
                    .toArray();
            Check.close(
                    Arrays.stream(means).map(mean -> mean * reference).toArray(),
                    model.loss(position, 0, block.factors, POINTS),
                    Check.NUMERICAL,
                    "by the latent index, the loss in default of position " + position,
                    "Make meanSeverity the multiplier of that loss, and 1 where it does not move.");
            double[] drawn = IntStream.range(0, DRAWS)
                    .map(draw -> draw % POINTS)
                    .mapToDouble(s -> latent.drawSeverity(at, 1, mixing[s], index(cohort, s), random))
                    .toArray();
            Check.sameMean(
                    DRAWS,
                    draw -> drawn[draw],
                    draw -> means[draw % POINTS],
                    Math.max(Check.largest(drawn), Check.largest(means)),
                    "the mean of drawSeverity for position " + position,
                    "Draw from a law whose mean is meanSeverity.");
            double[] squares = IntStream.range(0, POINTS)
                    .mapToDouble(s -> means[s] * means[s] + latent.severityVariance(at, mixing[s], index(cohort, s)))
                    .toArray();
            Check.sameMean(
                    DRAWS,
                    draw -> drawn[draw] * drawn[draw],
                    draw -> squares[draw % POINTS],
                    Math.max(Math.pow(Check.largest(drawn), 2), Check.largest(squares)),
                    "the mean square of drawSeverity for position " + position,
                    "Draw from a law whose variance is severityVariance.");
        }
    }

    private double index(int cohort, int scenario) {
        int[] loaded = latent.indexFactors(cohort);
        double[] slopes = latent.indexSlopes(cohort);
        return IntStream.range(0, loaded.length)
                .mapToDouble(term -> slopes[term] * block.factors[loaded[term]][scenario])
                .sum();
    }

    private double upTo(int cohort, int state, int scenario) {
        double[] cuts = latent.cuts(cohort);
        return state < 0
                ? 0
                : state >= cuts.length ? 1 : latent.link(cuts[state] * mixing[scenario] - index(cohort, scenario));
    }
}
