package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.FactorFunction;

/** E[loss of some positions | some factors], as a part in closed form and a part under moving LGDs. */
final class LatentProjection implements Function<BitSet, FactorFunction> {
    /** What is lost from ending at or below each state rather than above it: by cohort, and by group of moving LGDs. */
    private record Amounts(Map<Cohort, double[]> closed, Map<Integer, double[]> moving) {}

    private final LatentBook book;
    private final ExpectedLosses means;
    private final int[] positions;
    private @Nullable Amounts amounts;

    LatentProjection(LatentBook book, ExpectedLosses means, int[] positions) {
        this.book = book;
        this.means = means;
        this.positions = positions.clone();
    }

    @Override
    public FactorFunction apply(BitSet given) {
        if (given.isEmpty()) { // Asked of every position in most runs.
            double mean = mean();
            return (factors, values) -> Arrays.fill(values, mean);
        }
        Amounts parts = amounts();
        FactorFunction closed = new ConditionalExpectedLoss(book, parts.closed(), given);
        if (parts.moving().isEmpty()) {
            return closed;
        }
        FactorFunction moving = new MovingLgdProjection(book, means, parts.moving(), given);
        return (factors, values) -> {
            double[] more = new double[values.length];
            closed.evaluate(factors, values);
            moving.evaluate(factors, more);
            Arrays.setAll(values, s -> values[s] + more[s]);
        };
    }

    private double mean() {
        double sum = 0;
        for (int position : positions) {
            sum += means.of(position);
        }
        return sum;
    }

    private synchronized Amounts amounts() {
        if (amounts == null) {
            Map<Integer, double[]> byCohort = new TreeMap<>();
            Map<Integer, double[]> moving = new TreeMap<>();
            int states = book.cohorts.get(0).cuts.length + 1;
            for (int position : positions) {
                int group = book.recoveries.groupOf(position);
                int moved = group == 0 ? 0 : book.exposures.defaultStates;
                add(position, moved, byCohort.computeIfAbsent(book.cohort[position], unseen -> new double[states]));
                if (group > 0) {
                    add(position, 0, moving.computeIfAbsent(group, unseen -> new double[moved]));
                }
            }
            Map<Cohort, double[]> closed = new LinkedHashMap<>();
            byCohort.forEach((cohort, byState) -> closed.put(book.cohorts.get(cohort), byState));
            moving.forEach((group, byState) -> moveToClosedForm(book.recoveries.group(group), byState, closed));
            moving.values().removeIf(byState -> Arrays.stream(byState).allMatch(amount -> amount == 0));
            amounts = new Amounts(closed, moving);
        }
        return amounts;
    }

    /** Adds a position's losses in the states from one on, as far as the array goes. */
    private void add(int position, int from, double[] byState) {
        double above = 0;
        for (int state = byState.length - 1; state >= 0; state--) {
            double loss = state < from ? 0 : book.exposures.loss(position, state);
            byState[state] += loss - above;
            above = loss;
        }
    }

    /** Under Frye and Jacobs's link, the loss up to its own cut is that of a cohort with PD pd × lgd and no recovery. */
    private static void moveToClosedForm(Recoveries.Group group, double[] byState, Map<Cohort, double[]> closed) {
        Cohort own = group.cohort();
        for (int state = 0; state < byState.length; state++) {
            if (group.lgd() instanceof FryeJacobsLgd lgd && lgd.cut() == own.cuts[state] && byState[state] != 0) {
                double pd = own.cumulative[state] * lgd.lgd();
                closed.put(
                        new Cohort(new double[] {pd}, new double[] {lgd.lossCut()}, 1, own.slopes, own.deviation, pd),
                        new double[] {byState[state] / lgd.lgd(), 0});
                byState[state] = 0;
            }
        }
    }
}
