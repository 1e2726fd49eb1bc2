package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Range;

/** Section 5: {@link ConditionalLosses}. */
final class ConditionalRules {
    static final List<Rule> RULES = List.of(
            Rule.must("5.1", "Cohorts, obligors, counts and losses are well formed", ConditionalRules::structure),
            Rule.must("5.2", "Conditional probabilities are probabilities", ConditionalRules::probabilities),
            Rule.must("5.3", "Probabilities and losses give the conditional mean of the draws", ConditionalRules::mean),
            Rule.must(
                    "5.4",
                    "Independent obligors give the conditional variance of the draws",
                    ConditionalRules::variance));

    private ConditionalRules() {}

    private static void structure(Sample sample) {
        ConditionalLosses model = sample.capability(ConditionalLosses.class);
        Check.that(model.events() >= 1, "events() is below 1. Count default as event 0.");
        Map<Integer, Integer> firsts = new HashMap<>();
        for (int i = 0; i < sample.model().positions(); i++) {
            int position = i;
            Check.that(
                    model.cohort(i) >= 0 && model.obligor(i) >= 0,
                    "position " + i + " has a negative cohort or obligor. Number them from 0.");
            Check.that(
                    model.count(i) >= 1, "the count of position " + i + " is " + model.count(i) + ". Give 1 or more.");
            Check.that(
                    Range.atLeast(0).contains(model.severityVariance(i))
                            && IntStream.range(0, model.events())
                                    .allMatch(event -> Double.isFinite(model.loss(position, event))),
                    "position " + i
                            + " has an impossible loss or severity variance. Keep both finite, and the variance at 0 or more.");
            int first = firsts.computeIfAbsent(model.obligor(i), obligor -> position);
            Check.that(
                    model.cohort(first) == model.cohort(i) && model.count(first) == model.count(i),
                    "positions " + first + " and " + i + " share an obligor. Give them the same cohort and count.");
        }
    }

    private static double[] fill(ConditionalLosses.Probabilities given, int cohort, int event, int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        given.fill(cohort, event, values);
        return values;
    }

    private static void probabilities(Sample sample) {
        ConditionalLosses model = sample.capability(ConditionalLosses.class);
        Scenarios block = new Scenarios(sample.model().factors(), 500, 4, 6);
        ConditionalLosses.Probabilities given = model.given(block.factors);
        for (int cohort : IntStream.range(0, sample.model().positions())
                .map(model::cohort)
                .distinct()
                .toArray()) {
            double[] sums = new double[block.size()];
            for (int event = 0; event < model.events(); event++) {
                double[] values = fill(given, cohort, event, block.size());
                Arrays.setAll(sums, s -> sums[s] + values[s]);
                Check.that(
                        Arrays.stream(values).allMatch(p -> p >= 0) && Check.largest(sums) <= 1 + 1e-12,
                        "event " + event + " of cohort " + cohort + " has a probability that is NaN, negative or takes"
                                + " the sum above 1. Overwrite every value, and keep it in range at extreme factors.");
            }
        }
    }

    /** Returns the conditional mean and the conditional variance of a holding, in each scenario. */
    private static double[][] moments(ConditionalLosses model, Draws draws, Draws.Holding holding) {
        ConditionalLosses.Probabilities given = model.given(draws.factors);
        double[] mean = new double[draws.size];
        double[] variance = new double[draws.size];
        for (List<Integer> positions : holding.members().stream()
                .collect(Collectors.groupingBy(model::obligor))
                .values()) {
            double[] first = new double[draws.size];
            double[] second = new double[draws.size];
            for (int event = 0; event < model.events(); event++) {
                double loss = 0;
                double severity = 0;
                for (int i : positions) {
                    loss += model.loss(i, event);
                    severity += event == 0 ? model.severityVariance(i) * Math.pow(model.loss(i, 0), 2) : 0;
                }
                double[] p = fill(given, model.cohort(positions.get(0)), event, draws.size);
                for (int s = 0; s < draws.size; s++) {
                    first[s] += p[s] * loss;
                    second[s] += p[s] * (loss * loss + severity);
                }
            }
            double count = model.count(positions.get(0));
            Arrays.setAll(mean, s -> mean[s] + first[s]);
            Arrays.setAll(variance, s -> variance[s] + (second[s] - first[s] * first[s]) / count);
        }
        return new double[][] {mean, variance};
    }

    private static void mean(Sample sample) {
        ConditionalLosses model = sample.capability(ConditionalLosses.class);
        Draws draws = sample.draws();
        for (Draws.Holding holding : draws.holdings()) {
            draws.conditionalMean(
                    moments(model, draws, holding)[0],
                    draws.of(holding),
                    draws.everyFactor(),
                    draws.reach(holding),
                    "probability times loss for " + holding.name(),
                    "Make the probabilities and losses those that the sampler draws from.");
        }
    }

    private static void variance(Sample sample) {
        ConditionalLosses model = sample.capability(ConditionalLosses.class);
        Draws draws = sample.draws();
        for (Draws.Holding holding : draws.holdings()) {
            double[][] moments = moments(model, draws, holding);
            double[] losses = draws.of(holding);
            // One member of a pool, not all of it, is the jump that the draws may have missed.
            double jump = holding.members().stream()
                    .mapToDouble(i -> Math.abs(model.loss(i, 0)) / model.count(i))
                    .max()
                    .orElseThrow();
            double[] squares = IntStream.range(0, draws.size)
                    .mapToDouble(s -> Math.pow(losses[s] - moments[0][s], 2))
                    .toArray();
            double reach = Math.max(
                    Check.largest(squares), Math.pow(Math.max(jump, Check.NUMERICAL * draws.reach(holding)), 2));
            Check.sameMean(
                    draws.size,
                    s -> moments[1][s],
                    s -> squares[s],
                    reach,
                    "the mean conditional variance of " + holding.name(),
                    "Correct count, obligor and severityVariance, and expose as a factor all that links obligors.");
        }
    }
}
