package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.tailshare.api.FactorFunction;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.Units;

/** The expected loss of some roots given all factors: Σ amount × chance × mean severity, over roots and events. */
final class ConditionalMean implements FactorFunction {
    /** Some roots of one {@link #kind}: the first, and by event what they lose together. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Term(int root, double[] amounts) {}

    private final KeyedBook book;
    private final Map<List<Integer>, Term> terms = new LinkedHashMap<>();

    /** Takes roots that have obligors, and by root the share that counts. */
    ConditionalMean(KeyedBook book, int[] roots, double[] shares) {
        this.book = book;
        for (int root : roots) {
            int obligor = book.obligorOf(root);
            Units units = book.units(obligor);
            double members = Double.isInfinite(book.count(obligor)) ? 1 : book.count(obligor);
            double[] amounts = terms.computeIfAbsent(kind(book, root), any -> new Term(root, new double[units.events]))
                    .amounts();
            for (int event = 0; event < amounts.length; event++) {
                amounts[event] += shares[root] * members * units.amount(book.book.row(root), event);
            }
        }
    }

    /** Returns what roots share if they have the same chances and mean severities. */
    static List<Integer> kind(KeyedBook book, int root) {
        int obligor = book.obligorOf(root);
        return List.of(
                book.segment(obligor), book.cohort(obligor), book.units(obligor).group(book.book.row(root)));
    }

    @Override
    public void evaluate(double[][] factors, double[] values) {
        Arrays.fill(values, 0);
        IntFunction<Cohort> cohorts = book.given(factors, values.length);
        for (Term term : terms.values()) {
            Cohort cohort = cohorts.apply(book.obligorOf(term.root()));
            int row = book.book.row(term.root());
            double[] chances = new double[term.amounts().length];
            for (int s = 0; s < values.length; s++) {
                cohort.fillChances(s, chances);
                for (int event = 0; event < chances.length; event++) {
                    values[s] += term.amounts()[event] * chances[event] * cohort.meanSeverity(row, event, s);
                }
            }
        }
    }
}
