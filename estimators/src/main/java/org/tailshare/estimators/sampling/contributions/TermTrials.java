package org.tailshare.estimators.sampling.contributions;

import org.tailshare.api.Losses;

/** Makes the trials of single {@link TrialTerm}s for {@link TrialSums}, and sums what they add to its main term. One thread uses it. */
final class TermTrials {
    private final EventTrials trials;
    private final WeightPieces weights;
    private final TrialStrides strides;
    private final int rows;
    private final int events;

    /** What the trials add, by position and then row, so that one trial writes to one place. */
    private final double[] tried;

    private final double[] chances;
    private final double[] conditioned;

    /** The loss of the scenario in hand: as it was drawn, and under its condition; and the piece of the latter. */
    private double total;

    private double before;
    private int nearbyPiece;

    /** Takes the arrays in which the caller keeps, by row, the scenario's probability q, and q·h under its condition. */
    TermTrials(
            TrialPlan plan,
            EventTrials trials,
            WeightPieces weights,
            TrialStrides strides,
            double[] chances,
            double[] conditioned) {
        this.trials = trials;
        this.weights = weights;
        this.strides = strides;
        this.chances = chances;
        this.conditioned = conditioned;
        rows = weights.rows;
        events = plan.obligors.events;
        tried = new double[Math.multiplyExact(plan.positions(), rows)];
    }

    /** Takes a scenario in hand, with its loss as drawn, and its loss and piece under a condition. */
    void start(double drawn, double underCondition, int piece) {
        total = drawn;
        before = underCondition;
        nearbyPiece = piece;
    }

    /** Makes a trial that stands for some number of them, and tells the strides of its cost. */
    void tryCounted(TrialTerm term, int state, double weight, int multiple) {
        if (term.isSteady) {
            strides.count(term.cost, multiple);
        }
        tryOnce(term, state, weight);
    }

    void tryOnce(TrialTerm term, int state, double weight) {
        if (term.plainPosition >= 0) {
            tryPlainTerm(term, weight);
        } else {
            tryTerm(term, state, weight);
        }
    }

    /** Most terms are plain, and unless a rule reads one, its event need not even be put into the scenario. */
    private void tryPlainTerm(TrialTerm term, double weight) {
        for (int event = 0; event < events; event++) {
            double own = trials.plainLoss(term.obligor, term.plainPosition, event);
            if (own == 0) {
                continue;
            }
            double loss = before + (own - trials.scenario.baseLoss(term.plainPosition));
            if (term.isRead) {
                int mark = trials.scenario.mark();
                trials.scenario.set(term.plainPosition, event, own);
                loss = total + trials.change();
                trials.scenario.undo(mark);
            }
            addUsual(term.positions[0], term.cohort, event, weight * own, loss);
        }
    }

    /** Adds an event in which a position loses its usual amount, here times the trial's weight, and the portfolio some loss. */
    void addUsual(int position, int cohort, int event, double amount, double loss) {
        int piece = weights.piece(loss, nearbyPiece);
        if (piece != nearbyPiece || !weights.isFlat(piece)) {
            double expected = amount * trials.probabilityOfCohort(cohort, event);
            for (int row = 0, at = position * rows; row < rows; row++) {
                tried[at + row] += expected * (chances[row] * weights.at(row, piece, loss) - conditioned[row]);
            }
        }
    }

    private void tryTerm(TrialTerm term, int state, double weight) {
        int mark = trials.scenario.mark();
        for (int event = term.firstEvent; event < events; event++) {
            int stride = event == Losses.NO_EVENT && term.isSteady ? strides.ofCalm() : 1;
            if (strides.first(stride) > 0) {
                continue;
            }
            double probability = stride * weight * trials.probability(term.obligor, event);
            if (probability == 0) {
                continue;
            }
            term.force(trials, event);
            double loss = total + trials.change();
            int piece = weights.piece(loss, nearbyPiece);
            boolean addsNothing = term.isUnchanged() && piece == nearbyPiece && weights.isFlat(piece);
            for (int member = 0; member < term.positions.length && !addsNothing; member++) {
                double own = term.loss(trials, member);
                double usual = term.share(member, state, event) * term.lossInBase(trials, member);
                for (int row = 0, at = term.positions[member] * rows; row < rows; row++) {
                    tried[at + row] += probability
                            * (own * chances[row] * weights.at(row, piece, loss) - usual * conditioned[row]);
                }
            }
            trials.scenario.undo(mark);
        }
    }

    /** Adds the sums to contributions as [row][position]. */
    void credit(double[][] contributions) {
        for (int at = 0; at < tried.length; at++) {
            contributions[at % rows][at / rows] += tried[at];
        }
    }
}
