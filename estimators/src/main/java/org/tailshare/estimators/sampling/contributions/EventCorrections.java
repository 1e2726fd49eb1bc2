package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Losses;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.scenarios.Schedule;

/** Adds what {@link SurvivorSums} leaves out: the terms of the obligors that suffered an event. One thread uses it. */
final class EventCorrections {
    private static final int MOST_PENDING = 1 << 18;
    private static final double ROUNDING = 1e-12;

    /** An obligor whose loss in a scenario was counted among the others'. */
    private record Pending(int obligor, int place, double loss) {}

    private final OwnEventIntegration own;
    private final Obligors obligors;
    private final List<StepFunction> weights;
    private final double[][] contributions;
    private final RandomGenerator random;
    private final Map<Integer, List<Pending>> pending = new LinkedHashMap<>();
    /** By obligor, its loss in the scenario in hand. */
    private final double[] struck;

    private final double[] totals = new double[Schedule.BLOCK];
    private final double[][] probabilities = new double[Schedule.BLOCK][];
    private int waiting;
    private double[][] factors = new double[0][];
    private int scenarios;

    EventCorrections(
            OwnEventIntegration own, List<StepFunction> weights, double[][] contributions, RandomGenerator random) {
        this.own = own;
        obligors = own.obligors;
        this.weights = weights;
        this.contributions = contributions;
        this.random = random;
        struck = new double[obligors.size()];
    }

    /** Returns whether a scenario would add nothing whichever obligors it struck, so that it need not be drawn again. */
    boolean isIdle(double total, IntToDoubleFunction chance, IntToDoubleFunction full) {
        for (int row = 0; row < weights.size(); row++) {
            double missed = full.applyAsDouble(row)
                    - chance.applyAsDouble(row) * weights.get(row).at(total);
            if (weights.get(row).clearance(total) <= own.largestSpan
                    || Math.abs(missed) > ROUNDING * Math.abs(full.applyAsDouble(row))) {
                return false;
            }
        }
        return true;
    }

    void start(double[][] blockFactors, int blockSize) {
        factors = blockFactors;
        scenarios = blockSize;
    }

    /**
     * Adds one scenario.
     *
     * @param chances for each row, the scenario's probability
     * @param full for each row, that times the measure's own weight
     */
    void add(int place, Losses losses, double[] chances, double[] full) {
        double total = losses.total();
        totals[place] = total;
        probabilities[place] = chances.clone();
        double clearance = Double.POSITIVE_INFINITY;
        double[] missed = new double[chances.length];
        boolean anyMissed = false;
        for (int row = 0; row < chances.length; row++) {
            clearance = Math.min(clearance, weights.get(row).clearance(total));
            missed[row] = full[row] - chances[row] * weights.get(row).at(total);
            anyMissed |= Math.abs(missed[row]) > ROUNDING * Math.abs(full[row]);
        }
        boolean anyNear = false;
        for (int entry = 0; entry < losses.size(); entry++) {
            int position = losses.position(entry);
            if (own.obligorOf[position] < 0 || anyMissed) {
                addTo(position, losses.amount(entry), own.obligorOf[position] < 0 ? full : missed);
            }
            if (own.obligorOf[position] >= 0 && own.span[position] >= clearance) {
                struck[own.obligorOf[position]] += losses.amount(entry);
                anyNear = true;
            }
        }
        if (anyNear) {
            postpone(place, losses, chances);
        }
    }

    private void postpone(int place, Losses losses, double[] chances) {
        double total = losses.total();
        for (int entry = 0; entry < losses.size() && own.severities.isEmpty(); entry++) {
            // With a severity of unknown law, its mean stands in, and the difference is sampled in the plain way.
            int obligor = own.obligorOf[losses.position(entry)];
            for (int row = 0;
                    obligor >= 0 && obligors.lossVariance[obligor] > 0 && struck[obligor] != 0 && row < chances.length;
                    row++) {
                contributions[row][losses.position(entry)] += chances[row]
                        * losses.amount(entry)
                        * (weights.get(row).at(total)
                                - weights.get(row).at(total - struck[obligor] + obligors.loss[0][obligor]));
            }
        }
        for (int entry = 0; entry < losses.size(); entry++) {
            int obligor = own.obligorOf[losses.position(entry)];
            if (obligor >= 0 && struck[obligor] != 0) {
                pending.computeIfAbsent(obligors.cohort[obligor], cohort -> new ArrayList<>())
                        .add(new Pending(obligor, place, struck[obligor]));
                struck[obligor] = 0;
                waiting++;
            }
        }
        if (waiting > MOST_PENDING) {
            finish();
        }
    }

    private void addTo(int position, double amount, double[] rowWeights) {
        for (int row = 0; row < rowWeights.length; row++) {
            contributions[row][position] += amount * rowWeights[row];
        }
    }

    /** Asks the model for the probabilities that the block's corrections need, one cohort at a time. */
    void finish() {
        if (waiting == 0) {
            return;
        }
        ConditionalLosses.Probabilities given = obligors.model.given(factors);
        double[] differences = new double[weights.size()];
        pending.forEach((cohort, corrections) -> {
            double[][] p = obligors.probabilities(given, cohort, scenarios);
            for (Pending correction : corrections) {
                for (int event = 0; event < p.length; event++) {
                    if (p[event][correction.place()] > 0) {
                        correct(correction, event, p[event][correction.place()], differences);
                    }
                }
            }
        });
        pending.clear();
        waiting = 0;
    }

    private void correct(Pending correction, int event, double probability, double[] differences) {
        int obligor = correction.obligor();
        int first = obligors.start(obligor);
        double[] severities = new double[own.isRandom(obligor, event) ? obligors.start(obligor + 1) - first : 0];
        double loss =
                severities.length > 0 ? own.drawDefault(obligor, random, severities) : obligors.loss[event][obligor];
        // In a pool, only the share that defaulted is corrected, and each for its own loss.
        boolean pool = obligors.count[obligor] > 1;
        double share = pool ? correction.loss() / loss / obligors.count[obligor] : 1;
        double total = totals[correction.place()];
        double right = pool ? total : total + (loss - correction.loss());
        for (int row = 0; row < differences.length; row++) {
            differences[row] = probabilities[correction.place()][row]
                    * (weights.get(row).at(right) - weights.get(row).at(total + loss));
        }
        for (int at = first; at < obligors.start(obligor + 1); at++) {
            int position = obligors.position(at);
            addTo(
                    position,
                    share
                            * probability
                            * obligors.model.loss(position, event)
                            * (severities.length > 0 ? severities[at - first] : 1),
                    differences);
        }
    }
}
