package org.tailshare.estimators.sampling.comparisons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Vectors;

/**
 * Conditional Monte Carlo for one obligor: each scenario is split into that obligor's outcomes, so that E[f(L)] is the
 * mean of Σ p·f(L′ + l), where L′ is the others' loss, and an outcome has the loss l and the probability p given the
 * factors. So a small safe loan is compared as well as a large one. The outcomes are a single obligor's events, or the
 * number of a pool's defaults.
 */
final class EventSplit {
    private static final int MOST_DEFAULTS = 40;
    /** A pool that expects more defaults than this is struck often enough as it is drawn. */
    private static final double SELDOM = 0.05;

    private static final double NEGLIGIBLE = 1e-8;

    /** As [outcome][scenario], with nothing happening last. */
    final double[][] shares;

    private final double[] others;

    /** Takes the loss of all other obligors in each scenario. */
    EventSplit(double[] others, ConditionalLosses model, int position, double[][] factors) {
        this.others = others;
        ConditionalLosses.Probabilities given = model.given(factors);
        double[][] events = new double[model.events()][others.length];
        IntStream.range(0, events.length).forEach(event -> given.fill(model.cohort(position), event, events[event]));
        double[][] outcomes = model.count(position) == 1 ? events : binomial(model.count(position), events[0]);
        shares = Arrays.copyOf(outcomes, outcomes.length + 1);
        shares[outcomes.length] = new double[others.length];
        Arrays.fill(shares[outcomes.length], 1);
        Arrays.stream(outcomes).forEach(outcome -> Vectors.addTo(shares[outcomes.length], -1, outcome));
    }

    /** Returns the probabilities of 1, 2 and more defaults, for as long as they count. */
    private static double[][] binomial(double count, double[] p) {
        List<double[]> outcomes = new ArrayList<>();
        do {
            int defaults = outcomes.size() + 1;
            double ways = Gamma.logGamma(defaults + 1.0);
            double chosen = IntStream.range(0, defaults)
                    .mapToDouble(taken -> Math.log(count - taken))
                    .sum();
            outcomes.add(Arrays.stream(p)
                    .map(chance -> Math.exp(chosen
                            - ways
                            + defaults * Math.log(chance)
                            + (count == defaults ? 0 : (count - defaults) * Math.log1p(-chance))))
                    .toArray());
        } while (outcomes.size() < Math.min(count, MOST_DEFAULTS)
                && Arrays.stream(outcomes.get(outcomes.size() - 1)).sum()
                        > NEGLIGIBLE * Arrays.stream(outcomes.get(0)).sum());
        return outcomes.toArray(double[][]::new);
    }

    /** Returns whether an obligor has few enough outcomes. A large pool has if its PD hardly moves, as a Poisson name's. */
    static boolean suits(HeldPortfolio holding, Obligors all, int obligor) {
        if (all.count[obligor] == 1) {
            return holding.canDraw(all, obligor);
        }
        int position = all.largestPosition(obligor);
        return all.events == 1
                && all.isDiscrete(obligor)
                && (all.count[obligor] <= MOST_DEFAULTS || holding.isPoisson())
                && holding.restrictedTo(new int[] {position}).mean().orElse(Double.NaN)
                                / all.model.loss(position, 0)
                                * all.count[obligor]
                        < SELDOM;
    }

    /** Returns the others' loss, which is the same in every outcome. */
    double[][] others() {
        return Stream.generate(others::clone).limit(shares.length).toArray(double[][]::new);
    }

    /** Adds the loss of one of the obligor's positions, given as [outcome][scenario], with a fresh severity in each. */
    static void add(
            double[][] losses, HeldPortfolio holding, double[][] factors, int position, RandomGenerator random) {
        ConditionalLosses model = holding.obligors().orElseThrow().model;
        double count = model.count(position);
        for (int outcome = 0; outcome + 1 < losses.length; outcome++) {
            double[] means = meanLosses(holding, factors, position, count == 1 ? outcome : 0, losses[outcome].length);
            double share = count == 1 ? 1 : (outcome + 1) / count;
            boolean drawn = outcome < model.defaultEvents() && model.severityVariance(position) > 0;
            for (int s = 0; s < means.length; s++) {
                losses[outcome][s] += share
                        * means[s]
                        * (drawn ? holding.severities(factors, s).severity(position, random) : 1);
            }
        }
    }

    /** Returns a position's mean loss in an event, in each scenario. */
    static double[] meanLosses(HeldPortfolio holding, double[][] factors, int position, int event, int scenarios) {
        Obligors all = holding.obligors().orElseThrow();
        double[] multipliers = new double[scenarios];
        Arrays.fill(multipliers, 1);
        all.moving()
                .ifPresent(moving -> moving.given(factors).fillMultipliers(moving.group(position), event, multipliers));
        return Vectors.times(all.model.loss(position, event), multipliers);
    }

    static double[][] copy(double[][] losses) {
        return Arrays.stream(losses).map(double[]::clone).toArray(double[][]::new);
    }
}
