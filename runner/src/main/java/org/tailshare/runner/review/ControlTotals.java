package org.tailshare.runner.review;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Borrowers;
import org.tailshare.api.CreditTerms;
import org.tailshare.runner.portfolio.LoanTape;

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
        int defaultedRows,
        List<InCurrency> byCurrency) {
    /** The exposure in one currency, before and after conversion. */
    public record InCurrency(String currency, int rows, double original, double rate, double converted) {}

    /** Adds up the rows. Each borrower's count is 1 unless it is a pool. */
    static ControlTotals of(LoanTape tape, CreditTerms terms, Borrowers borrowers, IntToDoubleFunction count) {
        int rows = tape.portfolio().rows();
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
                count(rows, row -> terms.defaultProbability(row) == 1),
                tape.isConverted() ? byCurrency(tape, terms) : List.of());
    }

    private static List<InCurrency> byCurrency(LoanTape tape, CreditTerms terms) {
        Map<String, DoubleSummaryStatistics> sums = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        List<String> currencies = tape.currencies();
        IntStream.range(0, currencies.size())
                .forEach(row -> sums.computeIfAbsent(currencies.get(row), any -> new DoubleSummaryStatistics())
                        .accept(terms.exposure(row)));
        return sums.entrySet().stream()
                .filter(sum -> Double.isFinite(sum.getValue().getSum()))
                .map(sum -> new InCurrency(
                        sum.getKey(),
                        (int) sum.getValue().getCount(),
                        sum.getValue().getSum() / tape.rate(sum.getKey()),
                        tape.rate(sum.getKey()),
                        sum.getValue().getSum()))
                .toList();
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
