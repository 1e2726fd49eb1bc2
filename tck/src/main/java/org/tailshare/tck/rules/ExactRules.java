package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Distribution;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Projections;
import org.tailshare.api.Workers;
import org.tailshare.tck.fixtures.Measures;
import org.tailshare.tck.fixtures.Notes;

/** Section 6: {@link ExactLoss}. */
final class ExactRules {
    static final List<Rule> RULES = List.of(
            Rule.must("6.1", "The exact distribution is that of the draws", ExactRules::distribution),
            Rule.must(
                    "6.2",
                    "Exact contributions add up to the risk, and are zero for positions left out",
                    ExactRules::additive),
            Rule.must("6.3", "Exact contributions agree with the draws", ExactRules::contributions),
            Rule.must("6.4", "Weighted factor scenarios give the contributions of projections", ExactRules::scenarios),
            Rule.must("6.5", "A solution can be repeated from its tasks' results alone", ExactRules::repeatable));

    private ExactRules() {}

    private static List<Draws.Holding> holdings(Sample sample) {
        sample.capability(ExactLoss.class);
        Draws.Holding whole = sample.draws().whole;
        return List.of(
                whole,
                new Draws.Holding(
                        "every second position",
                        whole.members().stream().filter(i -> i % 2 == 0).toList()));
    }

    private static ExactLoss.Solution solve(Sample sample, Draws.Holding holding) {
        return sample.capability(ExactLoss.class)
                .solve(Draws.set(Arrays.stream(holding.positions())), Workers.SEQUENTIAL, new Notes());
    }

    /** Returns a loss just above a quantile and clear of all atoms, so that rounding moves no draw across it. */
    private static double threshold(Distribution law, double level) {
        double rounding = 1e-9 * Math.max(Math.abs(law.loss(0)), Math.abs(law.loss(law.size() - 1)));
        int atom = law.quantileAtom(level);
        while (atom + 1 < law.size() && law.loss(atom + 1) - law.loss(atom) < rounding) {
            atom++;
        }
        return atom + 1 < law.size() ? (law.loss(atom) + law.loss(atom + 1)) / 2 : law.loss(atom) + rounding;
    }

    /** Returns one weighting: 1 above the threshold, 0 below. */
    private static double[][] beyond(Distribution law, double threshold) {
        return new double[][] {
            IntStream.range(0, law.size())
                    .mapToDouble(atom -> law.loss(atom) > threshold ? 1 : 0)
                    .toArray()
        };
    }

    private static void distribution(Sample sample) {
        String remedy = "Make solve and the sampler describe the same loss, with the same rounding.";
        for (Draws.Holding holding : holdings(sample)) {
            Distribution law = solve(sample, holding).distribution();
            double mean = law.mean();
            double[] losses = sample.draws().of(holding);
            Check.sameMean(
                    losses.length,
                    s -> mean,
                    s -> losses[s],
                    sample.draws().reach(holding),
                    "the exact mean of " + holding.name(),
                    remedy);
            for (double level : new double[] {0.1, 0.5, 0.75, 0.9, 0.97, 0.99, 0.999}) {
                double threshold = threshold(law, level);
                double tail = IntStream.range(0, law.size())
                        .filter(atom -> law.loss(atom) > threshold)
                        .mapToDouble(law::probability)
                        .sum();
                Check.sameMean(
                        losses.length,
                        s -> tail,
                        s -> losses[s] > threshold ? 1 : 0,
                        1,
                        "the exact chance that " + holding.name() + " loses more than " + threshold,
                        remedy);
            }
        }
    }

    private static void additive(Sample sample) {
        for (Draws.Holding holding : holdings(sample)) {
            ExactLoss.Solution solution = solve(sample, holding);
            Distribution law = solution.distribution();
            double[][] weights = {Measures.MEAN.weights(law), Measures.SHORTFALL.weights(law)};
            double[][] contributions = solution.contributions(weights);
            for (int m = 0; m < weights.length; m++) {
                double[] row = contributions[m];
                double tolerance =
                        Check.NUMERICAL * Arrays.stream(row).map(Math::abs).sum();
                Check.close(
                        Arrays.stream(row).sum(),
                        law.risk(weights[m]),
                        tolerance,
                        "the sum of the contributions of " + holding.name(),
                        "Return E[X w(L)] for each position.");
                for (int i : sample.draws().whole.members()) {
                    if (!holding.members().contains(i)) {
                        Check.close(
                                row[i],
                                0,
                                tolerance,
                                "the contribution of the omitted position " + i,
                                "Return zero for it.");
                    }
                }
            }
        }
    }

    private static void contributions(Sample sample) {
        ExactLoss.Solution solution = solve(sample, holdings(sample).get(0));
        Draws draws = sample.draws();
        double[] totals = draws.of(draws.whole);
        for (double threshold : new double[] {Double.NEGATIVE_INFINITY, threshold(solution.distribution(), 0.9)}) {
            double[] exact = solution.contributions(beyond(solution.distribution(), threshold))[0];
            for (Draws.Holding single : draws.singles) {
                double[] losses = draws.of(single);
                Check.sameMean(
                        draws.size,
                        s -> exact[single.members().get(0)],
                        s -> totals[s] > threshold ? losses[s] : 0,
                        draws.reach(single),
                        "the contribution of " + single.name() + " to losses above " + threshold,
                        "Return E[X w(L)], in the order of the rows.");
            }
        }
    }

    private static void scenarios(Sample sample) {
        Projections projections = sample.capability(Projections.class);
        ExactLoss.Solution solution = solve(sample, holdings(sample).get(0));
        Draws draws = sample.draws();
        double[] totals = draws.of(draws.whole);
        double threshold = threshold(solution.distribution(), 0.9);
        Stream<BitSet> singles = Draws.spread(draws.factors.length).mapToObj(k -> Draws.set(IntStream.of(k)));
        for (BitSet given : Stream.concat(Stream.of(new BitSet(), draws.everyFactor()), singles)
                .distinct()
                .toList()) {
            FactorFunction function =
                    projections.project(draws.whole.positions()).apply(given);
            double[] sum = {0};
            solution.scenarios(beyond(solution.distribution(), threshold), (factors, weights) -> {
                double[] values = Scenarios.evaluate(function, factors, weights[0].length);
                sum[0] += IntStream.range(0, values.length)
                        .mapToDouble(s -> weights[0][s] * values[s])
                        .sum();
            });
            double[] drawn = Scenarios.evaluate(function, draws.factors, draws.size);
            Check.sameMean(
                    draws.size,
                    s -> sum[0],
                    s -> totals[s] > threshold ? drawn[s] : 0,
                    Check.largest(drawn),
                    "the weighted sum of the projection on " + given,
                    "Weight the scenarios so that the sum is E[g w(L)].");
        }
    }

    private static void repeatable(Sample sample) {
        ExactLoss exact = sample.capability(ExactLoss.class);
        Repetition.check(workers -> {
            ExactLoss.Solution solution =
                    exact.solve(Draws.set(Arrays.stream(sample.draws().whole.positions())), workers, new Notes());
            double[][] weights = {Measures.SHORTFALL.weights(solution.distribution())};
            return List.of(
                    solution.distribution().risk(weights[0]), Arrays.toString(solution.contributions(weights)[0]));
        });
    }
}
