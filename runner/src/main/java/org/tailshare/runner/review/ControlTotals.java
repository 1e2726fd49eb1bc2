package org.tailshare.runner.review;

import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Borrowers;
import org.tailshare.api.CreditTerms;

/**
 * Figures that an analyst can tie to the ledger. They are sums over the rows, before any stress. One that the model gives
 * no grounds for is NaN.
 *
 * @param borrowers those that are no pool
 * @param expectedLoss the sum of PD × LGD × exposure, which leaves out migration
 * @param averagePd weighted by the positive exposures, as the LGD is
 * @param largestBorrower its name, or empty text
 * @param largestExposure that borrower's net exposure
 */
public record ControlTotals(
        int rows,
        int borrowers,
        int pools,
        double exposure,
        double expectedLoss,
        double averagePd,
        double averageLgd,
        String largestBorrower,
        double largestExposure,
        int negativeRows,
        int zeroRows,
        int defaultedRows) {
    /** Adds up the rows. Each borrower's count is 1 unless it is a pool. */
    static ControlTotals of(int rows, CreditTerms terms, Borrowers borrowers, IntToDoubleFunction count) {
        double[] owed = new double[borrowers.size()];
        IntStream.range(0, rows).forEach(row -> owed[borrowers.ofRow(row)] += terms.exposure(row));
        IntPredicate single = borrower -> count.applyAsDouble(borrowers.firstRow(borrower)) == 1;
        int singles = (int) IntStream.range(0, owed.length).filter(single).count();
        OptionalInt largest = IntStream.range(0, owed.length)
                .filter(single)
                .filter(borrower -> !Double.isNaN(owed[borrower]))
                .reduce((one, other) -> owed[other] > owed[one] ? other : one);
        IntToDoubleFunction lent = row -> Math.max(0, terms.exposure(row));
        double positive = sum(rows, lent);
        return new ControlTotals(
                rows,
                singles,
                owed.length - singles,
                sum(rows, terms::exposure),
                sum(rows, row -> terms.exposure(row) * terms.defaultProbability(row) * terms.lossGivenDefault(row)),
                sum(rows, row -> lent.applyAsDouble(row) * terms.defaultProbability(row)) / positive,
                sum(rows, row -> lent.applyAsDouble(row) * terms.lossGivenDefault(row)) / positive,
                largest.isPresent() ? borrowers.name(largest.getAsInt()) : "",
                largest.isPresent() ? owed[largest.getAsInt()] : Double.NaN,
                count(rows, row -> terms.exposure(row) < 0),
                count(rows, row -> terms.exposure(row) == 0),
                count(rows, row -> terms.defaultProbability(row) == 1));
    }

    /** Returns the average PD of the rows that have not defaulted. */
    static double performingPd(int rows, CreditTerms terms) {
        IntToDoubleFunction lent = row -> terms.defaultProbability(row) < 1 ? Math.max(0, terms.exposure(row)) : 0;
        return sum(rows, row -> lent.applyAsDouble(row) * terms.defaultProbability(row)) / sum(rows, lent);
    }

    /** The stream's sum is compensated, so it ties to the cent. */
    private static double sum(int rows, IntToDoubleFunction term) {
        return IntStream.range(0, rows).mapToDouble(term).sum();
    }

    private static int count(int rows, IntPredicate test) {
        return (int) IntStream.range(0, rows).filter(test).count();
    }
}
