package org.tailshare.runner.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;

/** Collects a table's rows, and keeps those that count: neither a portfolio's totals nor what the job filters out. */
final class RowSelection {
    private final Headers headers;
    private final Settings options;
    private final boolean findsTotals;
    private final Function<Cells, DecimalMark> mark;
    private final List<String> known;
    private final Cells all;
    private final BitSet labelled = new BitSet();
    private final BitSet formulas = new BitSet();

    RowSelection(Headers headers, Settings options, Purpose purpose, Function<Cells, DecimalMark> mark) {
        this.headers = headers;
        this.options = options;
        this.mark = mark;
        known = purpose.known();
        findsTotals = purpose.kind() == Purpose.Kind.POSITIONS;
        all = new Cells(headers.all());
    }

    void add(Row row, int number) {
        all.add(row);
        if (findsTotals && TotalRows.isLabelled(row)) {
            labelled.set(number);
        }
        if (row.sums()) {
            formulas.set(number);
        }
    }

    /** Returns the rows that count, and adds the others to the findings. */
    Cells select(String fileName, String headerPlace, Findings findings) {
        Cells loans = findsTotals ? all.without(totals().settle(fileName, options, findings)) : all;
        if (loans.rows() == 0) {
            throw new InputException(headerPlace, "there are only totals below the header. Add the loans.");
        }
        BitSet rejected = RowFilter.rejected(loans, headers, options);
        findings.filtered = rejected.cardinality();
        return loans.without(rejected);
    }

    private TotalRows totals() {
        return new TotalRows(
                all,
                amounts(),
                labelled,
                formulas,
                headers.find("id").map(all::of),
                known.stream()
                        .flatMap(name -> headers.find(name).stream())
                        .map(all::of)
                        .toList());
    }

    /** Returns what a total would add up. A fault in that column is reported when it is read. */
    private double[] amounts() {
        Optional<Header> column = headers.find("ead")
                .or(() -> headers.columns(false).stream()
                        .filter(header -> header.name().toLowerCase(Locale.ROOT).startsWith("value."))
                        .findFirst());
        double[] none = new double[all.rows()];
        Arrays.fill(none, Double.NaN);
        try {
            return column.map(header -> all.numbers(
                            header, mark.apply(all).isComma(all.of(header).typed(), row -> "")))
                    .orElse(none);
        } catch (InputException ambiguous) {
            return none;
        }
    }
}
