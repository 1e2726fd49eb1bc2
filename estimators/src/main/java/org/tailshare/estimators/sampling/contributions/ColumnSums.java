package org.tailshare.estimators.sampling.contributions;

import java.util.stream.IntStream;
import org.tailshare.numerics.Vectors;

/**
 * The main term of a {@link TrialCondition}'s positions. For each of its columns, states and events it is Σ q·p·m·h,
 * over scenarios of probability q and weight h, in which the state and the event have the probability p and the loss the
 * multiplier m. One thread uses it.
 */
final class ColumnSums {

    private final TrialPlan plan;
    private final TrialCondition condition;
    private final EventTrials trials;
    private final int rows;
    private final int events;

    /** By {@link #slot}, and then row. */
    private final double[] sums;

    ColumnSums(TrialPlan plan, TrialCondition condition, EventTrials trials, int rows) {
        this.plan = plan;
        this.condition = condition;
        this.trials = trials;
        this.rows = rows;
        events = plan.obligors.events;
        sums = new double[slot(condition.columns.length, 0, 0)];
    }

    private int slot(int column, int state, int event) {
        return ((2 * column + state) * events + event) * rows;
    }

    /** Returns the rows that have any weight in a block, given q·h as [row][place]. */
    static int[] weightedRows(double[][] weights) {
        return IntStream.range(0, weights.length)
                .filter(row -> Vectors.dot(weights[row], weights[row]) != 0)
                .toArray();
    }

    /** Adds the block in hand, with q·h as [row][place]. The last array is scratch space of the block's length. */
    void addBlock(double[][] weights, int[] weightedRows, double[] rates) {
        for (int state = 0; state < condition.states(); state++) {
            for (int number = 0; number < condition.columns.length && condition.hasShares(state); number++) {
                for (int event = 0; event < events; event++) {
                    fillRates(condition.columns[number], state, event, rates);
                    for (int row : weightedRows) {
                        sums[slot(number, state, event) + row] += Vectors.dot(rates, weights[row]);
                    }
                }
            }
        }
    }

    private void fillRates(TrialCondition.Column column, int state, int event, double[] rates) {
        double[] ofEvent = trials.probabilities[column.cohort() * events + event];
        for (int place = 0; place < rates.length; place++) {
            rates[place] = ofEvent[place] * condition.probability(trials, state, place);
        }
        if (column.group() >= 0) {
            Vectors.multiply(rates, trials.multipliers[column.group() * events + event]);
        }
    }

    /** Adds for one scenario what a state changes, by row: its probability times the change in q·h. */
    void correct(int state, int place, double[] changes) {
        for (int number = 0; number < condition.columns.length; number++) {
            TrialCondition.Column column = condition.columns[number];
            for (int event = 0; event < events; event++) {
                double rate = trials.probabilities[column.cohort() * events + event][place]
                        * (column.group() < 0 ? 1 : trials.multipliers[column.group() * events + event][place]);
                for (int row = 0, at = slot(number, state, event); row < rows; row++) {
                    sums[at + row] += rate * changes[row];
                }
            }
        }
    }

    /** Gives each position its part, in contributions as [row][position]. */
    void credit(double[][] contributions) {
        for (TrialTerm term : condition.terms) {
            for (int member = 0; member < term.positions.length; member++) {
                for (int state = 0; state < condition.states() && term.own[member] >= 0; state++) {
                    credit(term, member, state, contributions);
                }
            }
        }
    }

    private void credit(TrialTerm term, int member, int state, double[][] contributions) {
        for (int event = 0; event < events; event++) {
            double usual = term.share(member, state, event) * plan.obligors.model.loss(term.own[member], event);
            for (int row = 0, at = slot(term.columns[member], state, event); row < rows; row++) {
                contributions[row][term.positions[member]] += usual * sums[at + row];
            }
        }
    }
}
