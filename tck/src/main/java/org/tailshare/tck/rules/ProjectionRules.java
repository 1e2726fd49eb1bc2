package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Projections;

/** Section 4: {@link Projections}. */
final class ProjectionRules {
    static final List<Rule> RULES = List.of(
            Rule.must("4.1", "Given no factor, a projection is the mean of the draws", sample -> agrees(sample, false)),
            Rule.must(
                    "4.2",
                    "Given all factors, a projection is the conditional mean of the draws",
                    sample -> agrees(sample, true)),
            Rule.must("4.3", "Projections have the tower property", ProjectionRules::tower),
            Rule.must("4.4", "A projection reads only the factors that it is given", ProjectionRules::readsOnlyGiven),
            Rule.must("4.5", "Projections add up over positions", ProjectionRules::additive),
            Rule.must("4.6", "The support holds every factor that moves a position", ProjectionRules::support));

    private static final int FEW = 50;

    private ProjectionRules() {}

    private static void agrees(Sample sample, boolean conditional) {
        Projections projections = sample.capability(Projections.class);
        Draws draws = sample.draws();
        BitSet given = conditional ? draws.everyFactor() : new BitSet();
        for (Draws.Holding holding : draws.holdings()) {
            draws.conditionalMean(
                    draws.project(projections, holding, given, draws.size),
                    draws.of(holding),
                    given,
                    draws.reach(holding),
                    "the projection of " + holding.name() + " on the factors " + given,
                    "Make project and the sampler describe the same loss.");
        }
    }

    /** No factor, all, and for the first and the last factor: it alone, and all but it. */
    private static List<BitSet> subsets(Draws draws) {
        int count = draws.factors.length;
        Stream<BitSet> partial = Stream.of(0, count - 1)
                .flatMap(k -> Stream.of(
                        Draws.set(IntStream.range(0, count).filter(j -> j == k)),
                        Draws.set(IntStream.range(0, count).filter(j -> j != k))));
        return Stream.concat(Stream.of(new BitSet(), draws.everyFactor()), partial)
                .distinct()
                .toList();
    }

    private static void tower(Sample sample) {
        Projections projections = sample.capability(Projections.class);
        Draws draws = sample.draws();
        int size = Math.min(draws.size, 10_000);
        double[] full = draws.project(projections, draws.whole, draws.everyFactor(), size);
        for (BitSet given : subsets(draws)) {
            draws.conditionalMean(
                    draws.project(projections, draws.whole, given, size),
                    full,
                    given,
                    Check.largest(full),
                    "the projection on the factors " + given,
                    "Integrate the other factors out under their law given these; do not set them to zero.");
        }
    }

    /** Returns a few scenarios in which the factors outside a set have other values. */
    private static double[][] disturbed(Draws draws, BitSet kept) {
        return IntStream.range(0, draws.factors.length)
                .mapToObj(k -> Arrays.stream(draws.factors[k], 0, FEW)
                        .map(z -> kept.get(k) ? z : 1 - z)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static void readsOnlyGiven(Sample sample) {
        Projections projections = sample.capability(Projections.class);
        Draws draws = sample.draws();
        for (BitSet given : subsets(draws)) {
            FactorFunction function =
                    projections.project(draws.whole.positions()).apply(given);
            Check.close(
                    Scenarios.evaluate(function, disturbed(draws, given), FEW),
                    Scenarios.evaluate(function, draws.factors, FEW),
                    1e-12,
                    "with other factors changed, the projection on " + given,
                    "Read only the factors in the set, and overwrite the output.");
        }
    }

    private static void additive(Sample sample) {
        Projections projections = sample.capability(Projections.class);
        Draws draws = sample.draws();
        for (BitSet given : subsets(draws)) {
            double[] sums = new double[FEW];
            for (int position : draws.whole.members()) {
                double[] part = Scenarios.evaluate(
                        projections.project(new int[] {position}).apply(given), draws.factors, FEW);
                Arrays.setAll(sums, s -> sums[s] + part[s]);
            }
            Check.close(
                    draws.project(projections, draws.whole, given, FEW),
                    sums,
                    Check.NUMERICAL,
                    "the portfolio's projection on " + given,
                    "Return the sum over exactly the positions asked for.");
        }
    }

    private static void support(Sample sample) {
        Projections projections = sample.capability(Projections.class);
        Draws draws = sample.draws();
        for (Draws.Holding single : draws.singles) {
            BitSet support = projections.support(single.members().get(0));
            Check.that(
                    support.length() <= draws.factors.length,
                    "the support " + support + " names a factor that does not exist. Number factors from 0.");
            FactorFunction function = projections.project(single.positions()).apply(draws.everyFactor());
            Check.close(
                    Scenarios.evaluate(function, disturbed(draws, support), FEW),
                    Scenarios.evaluate(function, draws.factors, FEW),
                    Check.NUMERICAL,
                    "with factors outside " + support + " changed, the projection of " + single.name(),
                    "Add the factors that it loads on to its support.");
        }
    }
}
