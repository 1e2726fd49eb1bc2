package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Losses;
import org.tailshare.estimators.Obligors;

/** Adds what {@link SurvivorSums} leaves out: the terms of the obligors that suffered an event. One thread uses it. */
public final class EventCorrections {
    private static final int MOST_PENDING = 1 << 18;
    private static final double ROUNDING = 1e-12;

    /** A position whose E[X | Z] was weighted as if its obligor had survived, by this much too little in each row. */
    private static final class Pending {
        final int position;
        final int place;
        final double[] differences;

        Pending(int position, int place, double[] differences) {
            this.position = position;
            this.place = place;
            this.differences = differences;
        }
    }

    private final OwnEventIntegration own;
    private final Obligors obligors;
    private final List<StepFunction> weights;
    private final double[][] contributions;
    private final Map<Integer, List<Pending>> pending = new LinkedHashMap<>();
    private final Map<Integer, Double> ownLosses = new TreeMap<>();
    private int waiting;
    private double[][] factors = new double[0][];
    private int scenarios;

    public EventCorrections(OwnEventIntegration own, List<StepFunction> weights, double[][] contributions) {
        this.own = own;
        obligors = own.obligors;
        this.weights = weights;
        this.contributions = contributions;
    }

    /** Returns whether a scenario would add nothing whichever obligors it struck, so that it need not be drawn again. */
    public boolean isIdle(double total, IntToDoubleFunction chance, IntToDoubleFunction full) {
        for (int row = 0; row < weights.size(); row++) {
            double missed = full.applyAsDouble(row)
                    - chance.applyAsDouble(row) * weights.get(row).at(total);
            if (weights.get(row).clearance(total) <= own.largestIfSimple
                    || Math.abs(missed) > ROUNDING * Math.abs(full.applyAsDouble(row))) {
                return false;
            }
        }
        return true;
    }

    public void start(double[][] blockFactors, int blockSize) {
        factors = blockFactors;
        scenarios = blockSize;
    }

    /**
     * Adds one scenario.
     *
     * @param chances for each row, the scenario's probability
     * @param full for each row, that times the measure's own weight
     */
    public void add(int place, Losses losses, double[] chances, double[] full) {
        double total = losses.total();
        double clearance = Double.POSITIVE_INFINITY;
        double[] missed = new double[chances.length];
        boolean anyMissed = false;
        for (int row = 0; row < chances.length; row++) {
            clearance = Math.min(clearance, weights.get(row).clearance(total));
            missed[row] = full[row] - chances[row] * weights.get(row).at(total);
            anyMissed |= Math.abs(missed[row]) > ROUNDING * Math.abs(full[row]);
        }
        for (int entry = 0; entry < losses.size(); entry++) {
            int position = losses.position(entry);
            double amount = losses.amount(entry);
            float size = own.simpleSize[position];
            if (size < 0) {
                addTo(position, amount, full);
                if (own.obligorOf[position] >= 0) {
                    ownLosses.merge(own.obligorOf[position], amount, Double::sum);
                }
            } else if (anyMissed) {
                addTo(position, amount, missed);
            }
            if (size >= clearance && amount != 0) { // In a pool, only the share that defaulted is corrected.
                postpone(position, place, amount / obligors.model.loss(position, 0), total, total, chances);
            }
        }
        if (!ownLosses.isEmpty()) {
            addMixed(place, losses, chances);
        }
        if (waiting > MOST_PENDING) {
            finish();
        }
    }

    /** Obligors with several events or a random severity, for which h is taken at the others' loss plus the mean. */
    private void addMixed(int place, Losses losses, double[] chances) {
        double total = losses.total();
        ownLosses.replaceAll((obligor, loss) -> total - loss + obligors.loss[0][obligor]);
        for (int entry = 0; entry < losses.size(); entry++) {
            Double standIn = ownLosses.get(own.obligorOf[losses.position(entry)]);
            for (int row = 0; row < chances.length && standIn != null; row++) {
                contributions[row][losses.position(entry)] -=
                        chances[row] * losses.amount(entry) * weights.get(row).at(standIn);
            }
        }
        ownLosses.forEach((obligor, standIn) -> {
            for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
                postpone(obligors.position(at), place, 1, standIn, total, chances);
            }
        });
        ownLosses.clear();
    }

    private void addTo(int position, double amount, double[] rowWeights) {
        for (int row = 0; row < rowWeights.length; row++) {
            contributions[row][position] += amount * rowWeights[row];
        }
    }

    private void postpone(int position, int place, double share, double standIn, double total, double[] chances) {
        int obligor = own.obligorOf[position];
        double[] differences = new double[chances.length];
        boolean any = false;
        for (int row = 0; row < chances.length; row++) {
            differences[row] = share
                    * chances[row]
                    * (weights.get(row).at(standIn) - weights.get(row).at(total + obligors.loss[0][obligor]));
            any |= differences[row] != 0;
        }
        if (any) {
            pending.computeIfAbsent(obligors.cohort[obligor], cohort -> new ArrayList<>())
                    .add(new Pending(position, place, differences));
            waiting++;
        }
    }

    /** Asks the model for the probabilities that the block's corrections need, one cohort at a time. */
    public void finish() {
        if (waiting == 0) {
            return;
        }
        ConditionalLosses.Probabilities given = obligors.model.given(factors);
        pending.forEach((cohort, corrections) -> {
            double[][] p = obligors.probabilities(given, cohort, scenarios);
            for (Pending correction : corrections) {
                for (int event = 0; event < p.length; event++) {
                    addTo(
                            correction.position,
                            p[event][correction.place] * obligors.model.loss(correction.position, event),
                            correction.differences);
                }
            }
        });
        pending.clear();
        waiting = 0;
    }
}
