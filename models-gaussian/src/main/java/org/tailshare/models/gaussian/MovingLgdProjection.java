package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.tailshare.api.FactorFunction;
import org.tailshare.numerics.Tabulated;

/** E[loss in default | some factors] where the LGD moves. Each group's index is normal given those factors. */
final class MovingLgdProjection implements FactorFunction {
    /** The slopes of a group's index's conditional mean, and its loss as a curve in the multiplier and that mean. */
    private record Term(Loading slopes, DoubleBinaryOperator curve) {}

    private final LatentBook book;
    private final boolean mixingGiven;
    private final List<Term> terms = new ArrayList<>();
    private final double constant;

    /** Takes, by group, what is lost from ending at or below each state of default rather than above it. */
    MovingLgdProjection(LatentBook book, ExpectedLosses means, Map<Integer, double[]> amounts, BitSet given) {
        this.book = book;
        mixingGiven = book.link.mixing().isPresent() && given.get(book.mixingFactor());
        BitSet wanted = new BitSet();
        amounts.keySet()
                .forEach(number ->
                        wanted.or(book.recoveries.group(number).cohort().slopes.support()));
        FactorRegression regression = new FactorRegression(book.correlation, wanted, given);
        double certain = 0;
        for (Map.Entry<Integer, double[]> entry : amounts.entrySet()) {
            Recoveries.Group group = book.recoveries.group(entry.getKey());
            double[] byState = entry.getValue();
            Loading slopes = regression.mean(group.cohort().slopes);
            if (slopes.factors.length == 0 && !mixingGiven) {
                double[] weighted = means.weightedProbabilities(entry.getKey());
                for (int state = 0; state < byState.length; state++) {
                    certain += byState[state] * weighted[state];
                }
            } else {
                LossAlongIndex loss = new LossAlongIndex(book.link, group.lgd(), group.cohort().cuts, byState);
                terms.add(new Term(slopes, curve(loss, group.lgd(), regression.deviation(group.cohort().slopes))));
            }
        }
        constant = certain;
    }

    private DoubleBinaryOperator curve(LossAlongIndex loss, MovingLgd lgd, double deviation) {
        if (mixingGiven || (deviation == 0 && book.link.mixing().isEmpty())) {
            return (multiplier, index) -> loss.given(multiplier, index, deviation);
        }
        double width = Math.min(1, 4 * Math.max(deviation / 2, lgd.width()));
        DoubleUnaryOperator table = new Tabulated(index -> loss.mean(index, deviation), width);
        return (multiplier, index) -> table.applyAsDouble(index);
    }

    @Override
    public void evaluate(double[][] factors, double[] values) {
        Arrays.fill(values, constant);
        double[] multipliers = mixingGiven
                ? book.multipliers(factors, values.length)
                : DoubleStream.generate(() -> 1).limit(values.length).toArray();
        double[] negated = new double[values.length];
        for (Term term : terms) {
            Arrays.fill(negated, 0);
            term.slopes().subtractFrom(negated, factors);
            for (int s = 0; s < values.length; s++) {
                values[s] += term.curve().applyAsDouble(multipliers[s], -negated[s]);
            }
        }
    }
}
