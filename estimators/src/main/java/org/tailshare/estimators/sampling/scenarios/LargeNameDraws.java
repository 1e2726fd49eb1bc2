package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Factors;
import org.tailshare.api.Losses;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.numerics.CohortSampler;

/**
 * Draws the largest names afresh with exponentially twisted probabilities, in place of the model's draws for them.
 * Given the factors they are independent of the rest, so nothing else changes. One thread uses it.
 */
final class LargeNameDraws {
    /** A name's odds at the design point are raised to no more than this, so that it also survives now and then. */
    private static final double HIGHEST_ODDS = 4;

    private final Obligors obligors;
    private final int[] names;
    private final BitSet positions = new BitSet();
    /** As [component][name][event], the logarithm of the factor on the event's odds, and the factor. */
    private final double[][][] exponents;

    private final double[][][] growths;
    private final double[] chances;
    private double[][][] probabilities = new double[0][][];

    LargeNameDraws(Obligors obligors, Factors factors, Proposal proposal) {
        this.obligors = obligors;
        names = proposal.twisted;
        Arrays.stream(names)
                .forEach(name -> IntStream.range(obligors.start(name), obligors.start(name + 1))
                        .forEach(at -> positions.set(obligors.position(at))));
        int components = proposal.components.size();
        start(
                Vectors.factors(
                        factors,
                        proposal.components.stream()
                                .map(component -> component.shift)
                                .toList()),
                components);
        exponents = new double[components][names.length][obligors.events];
        growths = new double[components][names.length][obligors.events];
        for (int k = 0; k < components; k++) {
            for (int i = 0; i < names.length; i++) {
                for (int event = 0; event < obligors.events; event++) {
                    double limit = Math.min(30, Math.log(HIGHEST_ODDS / probabilities[i][event][k]));
                    exponents[k][i][event] = Math.max(
                            -Math.log(HIGHEST_ODDS),
                            Math.min(limit, proposal.components.get(k).twist * obligors.loss[event][names[i]]));
                    growths[k][i][event] = Math.exp(exponents[k][i][event]);
                }
            }
        }
        chances = new double[obligors.events];
    }

    void start(double[][] factors, int scenarios) {
        ConditionalLosses.Probabilities given = obligors.model.given(factors);
        probabilities = Arrays.stream(names)
                .mapToObj(name -> obligors.probabilities(given, obligors.cohort[name], scenarios))
                .toArray(double[][][]::new);
    }

    /** Copies the other names' losses, draws these, and adds the twist's part to each component's log density. */
    void draw(FactorDraws.Block block, int place, RandomGenerator random, Losses drawn, Losses losses) {
        for (int entry = 0; entry < drawn.size(); entry++) {
            if (!positions.get(drawn.position(entry))) {
                losses.add(drawn.position(entry), drawn.amount(entry));
            }
        }
        for (int i = 0; i < names.length; i++) {
            int name = i;
            double count = obligors.count[names[i]];
            for (int k = 0; k < growths.length; k++) {
                double norm = 1;
                for (int event = 0; event < chances.length; event++) {
                    norm += probabilities[i][event][place] * (growths[k][i][event] - 1);
                }
                block.logDensity[k][place] -= norm == 1 ? 0 : count * Math.log(norm);
                for (int event = 0; event < chances.length && k == block.component[place]; event++) {
                    chances[event] = probabilities[i][event][place] * growths[k][i][event] / norm;
                }
            }
            CohortSampler.pool(names[i], count, chances, random, (obligor, event, times) -> {
                CohortDraws.strike(obligors, obligor, event, times / count, losses);
                for (int k = 0; k < exponents.length; k++) {
                    block.logDensity[k][place] += times * exponents[k][name][event];
                }
            });
        }
    }
}
