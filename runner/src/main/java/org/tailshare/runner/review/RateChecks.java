package org.tailshare.runner.review;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Range;
import org.tailshare.runner.portfolio.Origin;

/** Warns of an average PD or LGD that suggests a slip by a factor of 100, unless the job gives the column's unit. */
record RateChecks(Review review, Diagnostics diagnostics) {
    /** Few books are this bad, and PDs in percent that all lie below 1 mostly average more. */
    private static final double HIGH_PD = 0.1;

    /** About the PD of an AA rating. Less than this suggests that a fraction was divided by 100 again. */
    private static final double LOW_PD = 2e-4;

    private static final double LOW_LGD = 0.02;

    void warn(ControlTotals totals, double performingPd) {
        Stream.of("pd", "lgd", "recovery")
                .filter(review::modelReads)
                .flatMap(name -> review.tape().origin(name).stream())
                .filter(RateChecks::isUnstated)
                .forEach(this::ofMixedSigns);
        Stream<Origin> pds = review.modelReads("pd")
                ? review.tape().origin("pd").stream()
                : review.sideTables().stream().flatMap(table -> Origin.of(table, "pd").stream());
        pds.filter(RateChecks::isUnstated).findFirst().ifPresent(column -> {
            if (performingPd > HIGH_PD * (1 + 1e-9)
                    && !isScaled(column)
                    && column.cells().stream().noneMatch(cell -> cell.endsWith("%"))) {
                warn(
                        "PD",
                        performingPd,
                        "high",
                        "If '" + column.shown() + "' is in percent, say units: {pd: percent} for "
                                + column.table().name() + "; if not, units: {pd: fraction}.");
            } else if (performingPd > 0 && performingPd < (isScaled(column) ? LOW_PD : LOW_PD / 100)) {
                warnOfLow("PD", performingPd, column);
            }
        });
        review.tape()
                .origin("lgd")
                .filter(column -> review.modelReads("lgd")
                        && isUnstated(column)
                        && totals.averageLgd() > 0
                        && totals.averageLgd() < LOW_LGD)
                .ifPresent(column -> warnOfLow("LGD", totals.averageLgd(), column));
    }

    /** Beside cells with a percent sign, one without it that is ten times off has likely lost its sign or its format. */
    private void ofMixedSigns(Origin column) {
        List<String> cells = column.cells();
        double[] rates = column.table().numbers(column.name());
        var signed = IntStream.range(0, rates.length)
                .filter(row ->
                        rates[row] > 0 && rates[row] < 1 && cells.get(row).endsWith("%"))
                .mapToDouble(row -> rates[row])
                .summaryStatistics();
        IntStream.range(0, signed.getCount() == 0 ? 0 : rates.length)
                .filter(row -> rates[row] > 0
                        && rates[row] < 1
                        && !cells.get(row).endsWith("%")
                        && (isScaled(column) ? rates[row] < signed.getMin() / 10 : rates[row] > 10 * signed.getMax()))
                .findFirst()
                .ifPresent(
                        row -> diagnostics.warn(
                                column.table().place(row, column.name()) + ": " + cells.get(row) + " is read as "
                                        + percent(rates[row])
                                        + ", far from the cells that have a percent sign. Give it one too, or say the column's unit in units."));
    }

    private static String percent(double rate) {
        return Range.format(new BigDecimal(100 * rate).round(new MathContext(3)).doubleValue()) + "%";
    }

    /** A table that a program builds has no units to state. */
    private static boolean isUnstated(Origin column) {
        return column.header().isPresent() && !column.hasStatedUnit();
    }

    private static boolean isScaled(Origin column) {
        return column.header().orElseThrow().shift() != 0;
    }

    private void warnOfLow(String rate, double average, Origin column) {
        warn(
                rate,
                average,
                "low",
                "Say the unit of '" + column.shown() + "' in " + column.table().name() + ", as in units: {"
                        + column.name() + ": fraction} or percent.");
    }

    private void warn(String rate, double average, String side, String remedy) {
        diagnostics.warn(
                "The average " + rate + " is " + percent(average) + ", which is implausibly " + side + ". " + remedy);
    }
}
