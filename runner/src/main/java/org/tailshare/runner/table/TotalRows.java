package org.tailshare.runner.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tailshare.api.Doubt;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.runner.table.SumRuns.Match;

/**
 * Finds a portfolio's totals and subtotals. In round numbers a loan may well equal the sum of the rows before it, and a
 * borrower may be called Total Energies. So a row is a total only if two things agree: it is the sum of a run of rows
 * next to it, and it says so, lacks a name, or is one of many such. With less evidence it is only suspected.
 */
final class TotalRows {
    private static final Pattern LABEL = Pattern.compile(
            "(?i)(?:grand |sub-?)?totals?:?|sum:?|summe:?|gesamt(?:summe)?:?|portfolio total:?|total portfolio:?");
    private static final Pattern WORD = Pattern.compile(
            "(?iU)\\b(?:(?:sub|sous)?-?tota(?:ls?|le|al)|sum|somme|\\w*summe|gesamt\\w*|\\w*ergebnis|average|итого)\\b|[合小总総][计計]");
    private static final Pattern ENDS_IN_TOTAL =
            Pattern.compile("(?is).+\\b(?:sub-?)?totals?:?|sub-?total.*|totals? *[(:].*");
    private static final Pattern AVERAGE = Pattern.compile("(?i)(?:weighted )?average:?");

    /** Every word has one of these, which are far quicker to look for. */
    private static final List<String> FRAGMENTS =
            List.of("ota", "OTA", "um", "UM", "omme", "esamt", "rgebnis", "verage", "VERAGE", "того", "计", "計");

    /** A run this long does not add up by chance, and so few rows below a total are no further desk. */
    private static final int SEVERAL = 5;

    private final Cells cells;
    private final double[] amounts;
    private final BitSet labelled;
    private final BitSet formulas;
    private final SortedMap<Integer, String> words = new TreeMap<>();
    private final SortedMap<Integer, String> totals = new TreeMap<>();
    private final BitSet suspects = new BitSet();

    /** By row, how many others it is the sum of. */
    private final Map<Integer, Integer> summed = new HashMap<>();

    /** Takes each row's amount, NaN where there is none; the rows that are {@link #isLabelled}; those that a formula sums; and the columns that models read. */
    TotalRows(
            Cells cells,
            double[] amounts,
            BitSet labelled,
            BitSet formulas,
            Optional<TextColumn> ids,
            List<TextColumn> terms) {
        this.cells = cells;
        this.amounts = amounts;
        this.labelled = labelled;
        this.formulas = formulas;
        cells.columns().forEach(this::findWords);
        BitSet worded = new BitSet();
        words.keySet().forEach(worded::set);
        BitSet known = (BitSet) labelled.clone();
        known.or(formulas);
        List<Match> downwards = SumRuns.find(cells, amounts, ids, worded, known, true).stream()
                .filter(match -> !isOfAnotherKind(match.row(), match.row() - 1, ids, terms))
                .toList();
        judge(downwards, "above");
        totals.keySet().forEach(known::set);
        judge(
                SumRuns.find(cells, amounts, ids, worded, known, false).stream()
                        .filter(match -> !isOfAnotherKind(match.row(), match.row() + 1, ids, terms))
                        .toList(),
                "below");
        formulas.stream()
                .forEach(
                        row -> totals.putIfAbsent(row, "a formula makes '" + label(row) + "' a summary of other rows"));
        judgeByWords(ids);
        suspectRowsBelowTheTotal(downwards);
        totals.keySet().forEach(suspects::clear);
    }

    /** Returns whether a row starts with a word for a total and no more. */
    static boolean isLabelled(Row row) {
        String label = row.label();
        return !label.isEmpty()
                && "tsgp".indexOf(Character.toLowerCase(label.charAt(0))) >= 0
                && LABEL.matcher(label).matches();
    }

    /** A pool is the sum of its tranches, and no total: it has a name, and each has terms that the other lacks. */
    private boolean isOfAnotherKind(int row, int summand, Optional<TextColumn> ids, List<TextColumn> terms) {
        return !words.containsKey(row)
                && !ids.orElse(cells.columns().get(0)).isBlank(row)
                && terms.stream().anyMatch(column -> column.isBlank(row) && !column.isBlank(summand))
                && terms.stream().anyMatch(column -> !column.isBlank(row) && column.isBlank(summand));
    }

    private String label(int row) {
        return words.getOrDefault(row, cells.label(row));
    }

    /** A word that most rows have, as in Total return swap, marks nothing. */
    private void findWords(TextColumn column) {
        int[] rows = column.rowsWithAny(FRAGMENTS).stream()
                .filter(row -> labelled.get(row)
                        ? LABEL.matcher(column.get(row)).matches()
                        : !column.repeated.get(row)
                                && WORD.matcher(column.get(row)).find())
                .toArray();
        Arrays.stream(rows)
                .filter(row -> labelled.get(row) || rows.length <= 0.6 * column.size())
                .forEach(row -> words.putIfAbsent(row, column.get(row)));
    }

    private boolean says(Pattern pattern, int row) {
        return pattern.matcher(words.getOrDefault(row, "")).matches();
    }

    /** One short run may be chance. Subtotals come in numbers, and a total covers the table. */
    private void judge(List<Match> matches, String side) {
        List<Match> likely = matches.stream()
                .filter(match -> match.looksSo() && !match.onlyNear() && !match.coversAll())
                .toList();
        boolean pattern = likely.size() > 1 && likely.stream().anyMatch(match -> match.run() > 1);
        List<Match> exact = matches.stream().filter(match -> !match.onlyNear()).toList();
        // Made-up books repeat a few round amounts, which add up all over. Real subtotals differ, and tile the table.
        long sums = exact.stream()
                .filter(match -> match.run() > 1)
                .map(match -> amounts[match.row()])
                .distinct()
                .count();
        long covered = exact.stream()
                .filter(match -> !match.coversAll())
                .mapToLong(match -> match.run() + 1)
                .sum();
        boolean tiled = !pattern
                && totals.size() <= 1
                && sums > 1
                && 2 * sums > exact.size()
                && covered >= 0.8 * (amounts.length - 1)
                && (covered <= amounts.length || sums >= SEVERAL);
        boolean surelyTiled = tiled && (sums >= SEVERAL || exact.stream().allMatch(match -> match.run() >= SEVERAL));
        for (Match match : matches) {
            int row = match.row();
            boolean worded = words.containsKey(row);
            boolean certain = match.onlyNear()
                    ? pattern && (!worded || says(ENDS_IN_TOTAL, row))
                    : surelyTiled
                            || (match.looksSo()
                                    && (labelled.get(row)
                                            || match.run() >= SumRuns.LONG_RUN
                                            || pattern
                                            || (match.coversAll() && says(ENDS_IN_TOTAL, row))));
            if (!match.onlyNear()) {
                summed.merge(row, match.run(), Math::max);
            }
            if (certain) {
                totals.putIfAbsent(
                        row,
                        (worded ? "'" + words.get(row) + "'" : "this row") + (match.onlyNear() ? " is nearly" : " is")
                                + " the sum of the " + (match.run() == 1 ? "row " : match.run() + " rows ") + side
                                + " it");
            } else if ((match.coversAll() && match.run() >= (match.looksSo() ? 2 : SumRuns.LONG_RUN))
                    || (match.run() >= SEVERAL && (match.looksSo() || (match.fromStart() && !isRound(amounts[row]))))
                    || (!match.onlyNear() && (tiled || (worded && match.run() > 1)))) {
                suspects.set(row);
            }
        }
    }

    /** Among amounts of one or two digits, a loan is often the sum of those before it. */
    private static boolean isRound(double amount) {
        return BigDecimal.valueOf(amount).stripTrailingZeros().precision() <= 2;
    }

    /** Totals by region may stand together below loans that are in no order. Between them they add up to the book. */
    private void judgeByWords(Optional<TextColumn> ids) {
        List<Integer> open = words.keySet().stream()
                .filter(row -> !totals.containsKey(row) && !labelled.get(row) && !says(AVERAGE, row))
                .toList();
        double worded = open.stream().mapToDouble(row -> amounts[row]).sum();
        double rest = open.size() < 2
                ? 0
                : IntStream.range(0, amounts.length)
                        .filter(row -> !words.containsKey(row) && !totals.containsKey(row))
                        .mapToDouble(row -> amounts[row])
                        .sum();
        boolean together = Math.abs(1 - rest / worded) < 1e-6;
        List<TextColumn> names = words.isEmpty()
                ? List.of()
                : cells.columns().stream()
                        .filter(column -> IntStream.range(0, amounts.length)
                                .allMatch(row ->
                                        !column.isBlank(row) || words.containsKey(row) || totals.containsKey(row)))
                        .toList();
        words.forEach((row, word) -> {
            boolean average = says(AVERAGE, row);
            if (together && amounts.length > open.size() + SEVERAL && !labelled.get(row) && !average) {
                totals.putIfAbsent(row, "'" + word + "' and the rows like it add up to the sum of all the others");
                summed.putIfAbsent(row, 0);
            } else if (labelled.get(row)
                    || (Double.isNaN(amounts[row]) && says(ENDS_IN_TOTAL, row))
                    || (average && ids.filter(column -> column.isBlank(row)).isPresent())) {
                totals.putIfAbsent(row, "'" + word + "' looks like a totals row");
            } else if (together
                    || says(ENDS_IN_TOTAL, row)
                    || (average
                            && row >= amounts.length - SEVERAL
                            && cells.label(row).equals(word))
                    || (cells.label(row).equals(word) && names.stream().anyMatch(column -> column.isBlank(row)))) {
                suspects.set(row);
            }
        });
    }

    /** What follows the sum of the whole book is more likely an average or last year's figure than a loan. */
    private void suspectRowsBelowTheTotal(List<Match> downwards) {
        downwards.stream()
                .filter(match -> match.fromStart()
                        && match.rowsAfter() <= SEVERAL
                        && match.run() > match.rowsAfter()
                        && (suspects.get(match.row())
                                ? match.run() >= SEVERAL
                                : totals.containsKey(match.row()) && totals.lastKey() == match.row()))
                .forEach(match -> suspects.set(match.row() + 1, amounts.length));
    }

    /** Returns the rows to leave out, and adds a doubt for each of which the job does not say what it is. */
    BitSet settle(String name, Settings options, Findings findings) {
        TotalsChoice choice = new TotalsChoice(options);
        BitSet skipped = new BitSet();
        BitSet found = (BitSet) suspects.clone();
        totals.keySet().forEach(found::set);
        found.stream().forEach(row -> {
            String label = label(row);
            boolean isTotal = choice.isNamed(label)
                    ? choice.skips(label)
                    : totals.containsKey(row) && !TotalsChoice.keepsAll(options);
            if (isTotal) {
                skipped.set(row);
                findings.totals.add(cells.line(row));
            }
            if (!choice.isNamed(label) && findings.ofTotals.size() < Limits.FAULTS) {
                doubt(row, name + ", line " + cells.line(row), options).ifPresent(findings.ofTotals::add);
            }
        });
        return skipped;
    }

    private Optional<Doubt> doubt(int row, String place, Settings options) {
        String evidence = totals.get(row);
        if (TotalsChoice.keepsAll(options)) {
            return Optional.of(TotalsChoice.ofRow(
                            place,
                            "totals: keep would count as a loan what says that it sums other rows.",
                            label(row),
                            options))
                    .filter(any -> formulas.get(row)
                            || (labelled.get(row) && summed.getOrDefault(row, 0) >= SumRuns.LONG_RUN));
        }
        if (evidence == null) {
            return Optional.of(TotalsChoice.ofRow(
                    place, "'" + label(row) + "' looks like a total or a sum of other rows.", label(row), options));
        }
        if (!summed.containsKey(row) && !formulas.get(row) && Math.abs(amounts[row]) > 0 && !says(AVERAGE, row)) {
            return Optional.of(TotalsChoice.ofRow(
                    place,
                    "the total of " + Range.format(amounts[row])
                            + " is not the sum of the rows next to it. Check that no row is missing.",
                    label(row),
                    options));
        }
        return Optional.of(TotalsChoice.unsettled(place, evidence, options))
                .filter(any -> !options.has(TableOptions.TOTALS));
    }
}
