package org.tailshare.runner.review;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Range;
import org.tailshare.loans.AgencyRating;
import org.tailshare.runner.portfolio.Origin;
import org.tailshare.runner.table.FileTable;

/** Doubts rates that suggest a slip by a factor of 100, unless the job gives their unit. */
record RateChecks(Review review, Diagnostics diagnostics) {
    /** About the PD of an AA rating. Less than this suggests that a fraction was divided by 100 again. */
    private static final double LOW_PD = 2e-4;

    private static final double LOW_LGD = 0.02;

    /** The header of a curve's cumulative PDs. */
    private static final Pattern YEARS =
            Pattern.compile("(?i)(?:y|yr|year)?[ _]?(\\d+(?:\\.\\d+)?)[ _-]?(?:y|yrs?|years?)?");

    void check(Reading reading) {
        double averagePd = ControlTotals.performingPd(reading.totals().rows(), reading.terms());
        review.model().stream()
                .filter(column -> column.range()
                                .filter(range -> range.lower() == 0 && range.upper() <= 1)
                                .isPresent()
                        && review.modelReads(column.name()))
                .flatMap(column -> review.tape().origin(column.name()).stream())
                .filter(RateChecks::isUnstated)
                .forEach(column -> {
                    ofMixedSigns(column);
                    if (column.name().equals("pd")) {
                        ofOwnPds(column, averagePd);
                    } else {
                        ofShares(column, reading.totals());
                    }
                });
        review.tables().stream()
                .filter(table -> table.isSideTable() && table.scanned().isEmpty())
                .forEach(table -> ofSideTable(table, review.modelReads("pd") ? Double.NaN : averagePd));
    }

    private void ofOwnPds(Origin column, double average) {
        UsualRates.Verdict verdict = review.tape()
                .origin("rating")
                .filter(ratings -> ratings.table().equals(column.table()))
                .map(ratings -> UsualRates.judge(ratings.cells(), column.numbers(), AgencyRating::usualPd))
                .orElse(UsualRates.Verdict.SILENT);
        ofRates(column, "PD", verdict, average, unit -> Map.of(column.name(), unit));
    }

    /** The book's average PD speaks of the table that gave it. A curve is judged by its first column. */
    private void ofSideTable(FileTable table, double averagePd) {
        List<String> headers = table.columns();
        List<Matcher> years = headers.stream()
                .skip(1)
                .map(YEARS::matcher)
                .filter(Matcher::matches)
                .toList();
        String labels = table.read().contains("rating") ? "rating" : headers.get(0);
        BiFunction<Origin, ToDoubleFunction<AgencyRating>, UsualRates.Verdict> judge =
                (column, usual) -> UsualRates.judge(table.text(labels), column.numbers(), usual);
        Function<String, Optional<Origin>> unstated =
                name -> Origin.of(table, name).filter(column -> table.read().contains(name) && isUnstated(column));
        unstated.apply("pd").ifPresent(column -> {
            ofMixedSigns(column);
            ofRates(column, "PD", judge.apply(column, AgencyRating::usualPd), averagePd, unit -> Map.of("pd", unit));
        });
        unstated.apply("spread").ifPresent(column -> {
            double[] sorted = Arrays.stream(column.numbers()).sorted().toArray();
            ofRates(
                    column,
                    "spread",
                    judge.apply(column, AgencyRating::usualSpread),
                    sorted[(sorted.length - 1) / 2],
                    unit -> Map.of("spread", unit));
        });
        if (!years.isEmpty()
                && years.size() == headers.size() - 1
                && !table.has(table.text(labels).get(0))) {
            double first = Double.parseDouble(years.get(0).group(1));
            unstated.apply(headers.get(1))
                    .ifPresent(column -> ofRates(
                            column,
                            "PD",
                            judge.apply(column, rating -> Math.min(1, first * rating.usualPd())),
                            averagePd,
                            unit -> unit));
        }
    }

    private void ofRates(
            Origin column, String rate, UsualRates.Verdict verdict, double average, Function<String, Object> units) {
        if (column.cells().stream().anyMatch(cell -> cell.endsWith("%") || cell.endsWith("p") || cell.endsWith("ps"))) {
            return;
        }
        if (!isScaled(column) && verdict.doubtsFractions(average)) {
            boolean percent = verdict.suggestsPercent(average);
            doubt(
                    column,
                    verdict == UsualRates.Verdict.TOO_HIGH
                            ? "as fractions, the " + rate + "s are far too high for their ratings."
                            : "as a fraction, the average " + rate + " is " + percent(average)
                                    + ", which is implausibly high.",
                    percent ? List.of("percent", "fraction") : List.of("fraction", "percent"),
                    units);
        } else if (isScaled(column) && verdict == UsualRates.Verdict.TOO_LOW) {
            ofLow(column, "the " + rate + "s are far too low for their ratings.", units);
        } else if (verdict != UsualRates.Verdict.FITTING
                && average > 0
                && average < (isScaled(column) ? LOW_PD : LOW_PD / 100)) {
            ofLow(column, "the average " + rate + " is " + percent(average) + ", which is implausibly low.", units);
        }
    }

    /** Such as LGDs, conversion factors or correlations. Under a header in percent, they do not all lie below 1. */
    private void ofShares(Origin column, ControlTotals totals) {
        Function<String, Object> units = unit -> Map.of(column.name(), unit);
        double largest =
                Arrays.stream(column.numbers()).filter(Double::isFinite).max().orElse(0);
        if (column.cells().stream().anyMatch(cell -> cell.endsWith("%"))) {
            return;
        }
        if (column.name().equals("lgd") && totals.averageLgd() > 0 && totals.averageLgd() < LOW_LGD) {
            ofLow(column, "the average LGD is " + percent(totals.averageLgd()) + ", which is implausibly low.", units);
        } else if (isScaled(column) && largest > 0 && largest <= 0.01) {
            ofLow(column, "no cell is above " + percent(largest) + ", which is implausibly low.", units);
        }
    }

    private void ofLow(Origin column, String cause, Function<String, Object> units) {
        doubt(
                column,
                cause,
                isScaled(column)
                        ? List.of(
                                "fraction", column.header().orElseThrow().unit().word())
                        : List.of("fraction"),
                units);
    }

    private void doubt(Origin column, String cause, List<String> choices, Function<String, Object> units) {
        Doubt doubt = Doubt.at(column.place(), cause);
        for (String unit : choices) {
            doubt = doubt.orOption(
                    "the cells are " + (unit.equals("fraction") ? "fractions" : "in " + unit),
                    column.place(),
                    "units",
                    units.apply(unit));
        }
        diagnostics.doubt(doubt);
    }

    /** Beside cells with a percent sign, one without it that is ten times off has likely lost its sign or its format. */
    private void ofMixedSigns(Origin column) {
        List<String> cells = column.cells();
        double[] rates = column.numbers();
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
                .ifPresent(row -> diagnostics.doubt(Doubt.at(
                                column.table().place(row, column.name()),
                                cells.get(row) + " would be read as " + percent(rates[row])
                                        + ", far from the cells that have a percent sign.")
                        .orOption(
                                "cells with no sign are " + (isScaled(column) ? "fractions" : "in percent"),
                                column.place(),
                                "units",
                                Map.of(column.name(), isScaled(column) ? "fraction" : "percent"))
                        .orOption(
                                "not",
                                column.place(),
                                "units",
                                Map.of(column.name(), isScaled(column) ? "percent" : "fraction"))));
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
}
