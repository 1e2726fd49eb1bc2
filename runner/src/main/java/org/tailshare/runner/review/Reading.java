package org.tailshare.runner.review;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tailshare.api.Borrowers;
import org.tailshare.api.CreditTerms;
import org.tailshare.runner.portfolio.Origin;

/**
 * What a run read.
 *
 * @param totalsOf adds up the same rows with other terms
 * @param leftOut how many rows below the header are no position, by the reason
 * @param unused the headers of the columns that nothing read
 */
public record Reading(
        ControlTotals totals,
        CreditTerms terms,
        Borrowers borrowers,
        Function<CreditTerms, ControlTotals> totalsOf,
        Map<String, Integer> leftOut,
        List<Origin> used,
        List<String> unused) {
    /** Returns this reading with each row's exposure multiplied by a scale. */
    public Reading resized(double[] scales) {
        CreditTerms scaled = new CreditTerms() {
            @Override
            public double exposure(int position) {
                return scales[position] * terms.exposure(position);
            }

            @Override
            public double defaultProbability(int position) {
                return terms.defaultProbability(position);
            }

            @Override
            public double lossGivenDefault(int position) {
                return terms.lossGivenDefault(position);
            }

            @Override
            public double held(int position) {
                return terms.held(position);
            }

            @Override
            public double years(int position) {
                return terms.years(position);
            }
        };
        return new Reading(totalsOf.apply(scaled), scaled, borrowers, totalsOf, leftOut, used, unused);
    }

    /** Returns the control totals that are known, by their keys in results.json. */
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("rowsRead", (double) totals.rows());
        figures.put(
                "rowsLeftOut",
                leftOut.values().stream().mapToDouble(rows -> rows).sum());
        figures.put("borrowers", (double) totals.borrowers());
        figures.put("pools", (double) totals.pools());
        if (!Double.isNaN(totals.exposure())) {
            figures.put("exposure", totals.exposure());
            figures.put("expectedLoss", totals.expectedLoss());
            figures.put("averagePd", totals.averagePd());
            figures.put("averageLgd", totals.averageLgd());
            figures.put("largestExposure", totals.largestExposure());
            figures.put("negativeRows", (double) totals.negativeRows());
            figures.put("zeroRows", (double) totals.zeroRows());
            figures.put("defaultedRows", Double.isNaN(totals.expectedLoss()) ? Double.NaN : totals.defaultedRows());
        }
        figures.values().removeIf(figure -> !Double.isFinite(figure));
        return Collections.unmodifiableMap(figures);
    }
}
