package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.FactorFunction;
import org.tailshare.numerics.Tabulated;

/**
 * E[loss of some positions | some factors] in closed form: Rosen and Saunders (2010), eq. 10, where the factors that
 * are not given are replaced by their regression on those that are, and their leftover variance blurs the link.
 *
 * <p>Under the Gaussian model, a default adds loss × Φ((cut − μ) / √(1 + σ²)), where μ and σ are the mean and deviation
 * of the index b·Z given those factors.
 */
final class ConditionalExpectedLoss implements FactorFunction {
    /** One probability of ending at or below a state. */
    private record Step(double cut, Loading slopes, double deviation) {
        @Override
        public boolean equals(@Nullable Object other) {
            // Written out, since linking the generated methods slows every start.
            return other instanceof Step that
                    && cut == that.cut
                    && slopes.equals(that.slopes)
                    && deviation == that.deviation;
        }

        @Override
        public int hashCode() {
            return 31 * Double.hashCode(cut + 0.0) + slopes.hashCode();
        }
    }

    private record Term(double amount, double cut, Loading slopes, DoubleUnaryOperator curve) {}

    private final LatentBook book;
    private final Map<Integer, Loading> means = new TreeMap<>();
    private final List<Term> terms = new ArrayList<>();
    private final boolean mixingGiven;
    private final double constant;

    /** Takes, by cohort, what is lost from ending at or below each state rather than above it. */
    ConditionalExpectedLoss(LatentBook book, Map<Cohort, double[]> amounts, BitSet given) {
        this.book = book;
        mixingGiven = book.link.mixing().isPresent() && given.get(book.mixingFactor());
        BitSet wanted = new BitSet();
        amounts.keySet().forEach(cohort -> wanted.or(cohort.slopes.support()));
        FactorRegression regression = new FactorRegression(book.correlation, wanted, given);
        wanted.stream().forEach(factor -> means.put(factor, regression.mean(factor)));
        means.values().removeIf(mean -> mean.factors.length == 0);

        double certain = 0;
        Map<Step, Double> steps = new LinkedHashMap<>();
        Map<Double, DoubleUnaryOperator> blurs = new HashMap<>();
        for (Map.Entry<Cohort, double[]> entry : amounts.entrySet()) {
            Cohort cohort = entry.getKey();
            double deviation = regression.deviation(cohort.slopes);
            Loading informed = informed(cohort.slopes);
            for (int state = 0; state <= cohort.cuts.length; state++) {
                double cut = state < cohort.cuts.length ? cohort.cuts[state] : Double.POSITIVE_INFINITY;
                double amount = entry.getValue()[state];
                if (cut == Double.POSITIVE_INFINITY) {
                    certain += amount;
                } else if (cut > Double.NEGATIVE_INFINITY && amount != 0) {
                    steps.merge(new Step(cut, informed, deviation), amount, Double::sum);
                }
            }
        }

        for (Map.Entry<Step, Double> entry : steps.entrySet()) {
            Step step = entry.getKey();
            Term term = term(step, entry.getValue(), blurs.computeIfAbsent(step.deviation(), book.link::blurred));
            if (step.slopes().factors.length == 0 && !mixingGiven) {
                certain += term.amount() * term.curve().applyAsDouble(term.cut());
            } else {
                terms.add(term);
            }
        }
        constant = certain;
    }

    /** Drops the slopes on factors about which the given ones say nothing. */
    private Loading informed(Loading slopes) {
        double[] values = slopes.values.clone();
        for (int i = 0; i < values.length; i++) {
            values[i] = means.containsKey(slopes.factors[i]) ? values[i] : 0;
        }
        return Loading.of(slopes.factors, values);
    }

    private Term term(Step step, double amount, DoubleUnaryOperator blurred) {
        if (book.link.mixing().isEmpty() || mixingGiven) {
            return new Term(amount, step.cut(), step.slopes(), blurred);
        }
        DoubleUnaryOperator mixing = book.link.mixing().get();
        DoubleUnaryOperator averaged =
                x -> NormalAverage.of(z -> blurred.applyAsDouble(step.cut() * mixing.applyAsDouble(z) + x), 0.125, 9);
        return new Term(
                amount, 0, step.slopes(), step.slopes().factors.length == 0 ? averaged : new Tabulated(averaged, 1));
    }

    @Override
    public void evaluate(double[][] factors, double[] values) {
        int scenarios = values.length;
        Arrays.fill(values, constant);
        if (terms.isEmpty()) {
            return;
        }
        double[][] expected = new double[factors.length][];
        means.forEach((factor, mean) -> {
            expected[factor] = new double[scenarios];
            mean.times(-1).subtractFrom(expected[factor], factors);
        });
        double[] multipliers = mixingGiven
                ? book.multipliers(factors, scenarios)
                : DoubleStream.generate(() -> 1).limit(scenarios).toArray();
        double[] x = new double[scenarios];
        for (Term term : terms) {
            add(term, expected, multipliers, x, values);
        }
    }

    private static void add(Term term, double[][] expected, double[] multipliers, double[] x, double[] values) {
        for (int s = 0; s < x.length; s++) {
            x[s] = term.cut() * multipliers[s];
        }
        term.slopes().subtractFrom(x, expected);
        DoubleUnaryOperator curve = term.curve();
        for (int s = 0; s < x.length; s++) {
            values[s] += term.amount() * curve.applyAsDouble(x[s]);
        }
    }
}
