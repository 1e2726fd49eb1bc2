package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Losses;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.proposal.Component;
import org.tailshare.numerics.CohortSampler;

/**
 * Draws the names that a proposal twists or forces, in place of the model's draws for them. Given the factors they are
 * independent of the rest, so nothing else changes. One thread uses it.
 *
 * <p>A forced pool of n has one member struck for certain and the others as usual, so that k defaults are k / (n·p) times
 * as likely as in the model.
 */
final class LargeNameDraws {
    /** An event less likely than this is not forced, since its likelihood ratio would overflow. */
    private static final double IMPOSSIBLE = 1e-100;

    private final LargeNames names;
    private final Obligors obligors;
    private final List<Component> components;
    private final double[] chances;
    private final double[] times;
    /** For the scenario in hand: each twist's log density, by name and in all; that of forcing a name; its severity's score. */
    private final double[][] twisting;

    private final double[] twistSums;
    private final double[] forcing;
    private final double[] scores;
    private double[][][] probabilities = new double[0][][];

    LargeNameDraws(LargeNames names) {
        this.names = names;
        obligors = names.obligors;
        components = names.proposal.components;
        chances = new double[obligors.events];
        times = new double[obligors.events];
        twisting = new double[names.exponents.length][names.size()];
        twistSums = new double[twisting.length];
        forcing = new double[names.size()];
        scores = new double[names.size()];
    }

    void start(double[][] factors, int scenarios) {
        ConditionalLosses.Probabilities given = obligors.model.given(factors);
        probabilities = Arrays.stream(names.obligor)
                .mapToObj(name -> obligors.probabilities(given, obligors.cohort[name], scenarios))
                .toArray(double[][][]::new);
    }

    /** Copies the other names' losses, draws these, and adds their part to each component's log density. */
    void draw(FactorDraws.Block block, int place, RandomGenerator random, Losses drawn, Losses losses) {
        for (int entry = 0; entry < drawn.size(); entry++) {
            if (!names.positions.get(drawn.position(entry))) {
                losses.add(drawn.position(entry), drawn.amount(entry));
            }
        }
        Arrays.fill(twistSums, 0);
        int own = block.component[place];
        for (int name = 0; name < names.size(); name++) {
            drawEvents(name, place, own, random);
            weigh(name, place);
            addLosses(name, names.forcedBy[own] == name ? components.get(own).severityShift() : 0, random, losses);
        }
        for (int k = 0; k < components.size(); k++) {
            int twist = names.twistOf[k];
            int name = names.forcedBy[k];
            double log = twist < 0 ? 0 : twistSums[twist];
            if (name >= 0) {
                double shift = components.get(k).severityShift();
                log += forcing[name]
                        - (twist < 0 ? 0 : twisting[twist][name])
                        + (Double.isNaN(scores[name]) ? 0 : shift * (scores[name] - shift / 2));
            }
            block.logDensity[k][place] += log;
        }
    }

    private void drawEvents(int name, int place, int component, RandomGenerator random) {
        boolean forced = names.forcedBy[component] == name;
        int twist = forced || !names.isTwisted[name] ? -1 : names.twistOf[component];
        double norm = twist < 0 ? 1 : 1 + excess(twist, name, place);
        for (int event = 0; event < chances.length; event++) {
            chances[event] =
                    probabilities[name][event][place] * (twist < 0 ? 1 : names.growths[twist][name][event] / norm);
        }
        Arrays.fill(times, 0);
        double certain = forced && chances[names.event[name]] > IMPOSSIBLE ? 1 : 0;
        times[names.event[name]] = certain;
        CohortSampler.pool(
                name,
                obligors.count[names.obligor[name]] - certain,
                chances,
                random,
                (member, event, struck) -> times[event] += struck);
    }

    /** Returns E[exp(θ·loss)] − 1 for one member. */
    private double excess(int twist, int name, int place) {
        double excess = 0;
        for (int event = 0; event < chances.length; event++) {
            excess += probabilities[name][event][place] * (names.growths[twist][name][event] - 1);
        }
        return excess;
    }

    private void weigh(int name, int place) {
        double count = obligors.count[names.obligor[name]];
        for (int twist = 0; twist < twisting.length && names.isTwisted[name]; twist++) {
            twisting[twist][name] =
                    Vectors.dot(times, names.exponents[twist][name]) - count * Math.log1p(excess(twist, name, place));
            twistSums[twist] += twisting[twist][name];
        }
        double p = probabilities[name][names.event[name]][place];
        double struck = times[names.event[name]];
        forcing[name] = p <= IMPOSSIBLE ? 0 : struck == 0 ? Double.NEGATIVE_INFINITY : Math.log(struck / (count * p));
    }

    private void addLosses(int name, double severityShift, RandomGenerator random, Losses losses) {
        int obligor = names.obligor[name];
        Optional<DoubleUnaryOperator> quantile = names.severityQuantiles.get(name);
        scores[name] = quantile.isPresent() && times[0] > 0 ? random.nextGaussian() + severityShift : Double.NaN;
        for (int event = 0; event < times.length; event++) {
            for (int at = obligors.start(obligor); times[event] > 0 && at < obligors.start(obligor + 1); at++) {
                int position = obligors.position(at);
                double members = event == 0 && quantile.isPresent() && position == names.key[name]
                        ? quantile.get().applyAsDouble(Math.max(-10, Math.min(10, scores[name])))
                        : CohortDraws.severity(names.holding, obligors, position, event, times[event], random);
                losses.add(position, members / obligors.count[obligor] * obligors.model.loss(position, event));
            }
        }
    }
}
