package org.tailshare.runner.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;

/**
 * Finds a portfolio's totals and subtotals. In round numbers a loan may well equal the sum of the rows before it, and a
 * borrower may be called Total Energies. So a row is a total only if its amount and its look agree: it is the sum of a
 * run of rows next to it, and it says so or lacks a name that they all have. With less evidence it is only suspected.
 */
final class TotalRows {
    private static final Pattern LABEL = Pattern.compile(
            "(?i)(?:grand |sub-?)?totals?:?|sum:?|summe:?|gesamt(?:summe)?:?|portfolio total:?|total portfolio:?");
    private static final Pattern WORD = Pattern.compile(
            "(?iU)\\b(?:(?:sub|sous)?-?tota(?:ls?|le|al)|sum|somme|\\w*summe|gesamt\\w*|\\w*ergebnis|average|итого)\\b|[合小总総][计計]");
    private static final Pattern ENDS_IN_TOTAL = Pattern.compile("(?is).*\\b(?:sub-?)?totals?:?|sub-?total.*");
    private static final Pattern AVERAGE = Pattern.compile("(?i)(?:weighted )?average:?");

    /** Every word has one of these, which are far quicker to look for. */
    private static final List<String> FRAGMENTS =
            List.of("ota", "OTA", "um", "UM", "omme", "esamt", "rgebnis", "verage", "VERAGE", "того", "计", "計");

    /** Printed rows are rounded, so their total may be off by this share. */
    private static final double ROUNDING = 1e-3;

    /** A published total may hold items that are not listed. One this near the sum counts only beside others that match. */
    private static final double NEAR = 0.1;

    private static final int LONG_RUN = 3;
    private static final int MOST_STARTS = 64;

    /** Where a run of rows may start, with the count and the sum of the loans before it. */
    private record Start(int step, int loans, double sum) {}

    /** A row that equals the sum of a run of others, or is only near it. */
    private record Match(int row, int run, boolean looksSo, boolean coversAll, boolean onlyNear) {}

    private final Cells cells;
    private final double[] amounts;
    private final BitSet labelled;
    private final Optional<TextColumn> ids;
    private final Map<Integer, String> words = new HashMap<>();
    private final SortedMap<Integer, String> totals = new TreeMap<>();
    private final BitSet suspects = new BitSet();
    private final BitSet summed = new BitSet();

    /** Takes each row's amount, NaN where there is none, and the rows that are {@link #isLabelled}. */
    TotalRows(Cells cells, double[] amounts, BitSet labelled, Optional<TextColumn> ids) {
        this.cells = cells;
        this.amounts = amounts;
        this.labelled = labelled;
        this.ids = ids;
        cells.columns().forEach(this::findWords);
        judge(matches(true), "above");
        judge(matches(false), "below");
        words.forEach((row, word) -> {
            boolean nameless = ids.filter(column -> column.isBlank(row)).isPresent();
            if (labelled.get(row)
                    || (Double.isNaN(amounts[row])
                            && ENDS_IN_TOTAL.matcher(word).matches())
                    || (nameless && AVERAGE.matcher(word).matches())) {
                totals.putIfAbsent(row, "'" + word + "' looks like a totals row");
            } else if (ENDS_IN_TOTAL.matcher(word).matches()
                    || (AVERAGE.matcher(word).matches()
                            && row == amounts.length - 1
                            && cells.label(row).equals(word))) {
                suspects.set(row);
            }
        });
        totals.keySet().forEach(suspects::clear);
    }

    /** Returns whether a row starts with a word for a total and no more. */
    static boolean isLabelled(Row row) {
        String label = row.label();
        return !label.isEmpty()
                && "tsgp".indexOf(Character.toLowerCase(label.charAt(0))) >= 0
                && LABEL.matcher(label).matches();
    }

    static boolean areKept(Settings options) {
        return options.has(TableOptions.TOTALS)
                && options.choice(TableOptions.TOTALS).equals("keep");
    }

    static Fault fault(String place, String evidence) {
        return new Fault(
                place,
                evidence
                        + ", and a total would count its loans twice. Delete it, or say {file: ..., totals: skip} in the job; if it is data, say totals: keep.");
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

    private List<Match> matches(boolean downwards) {
        List<TextColumn> columns = cells.columns();
        int[] lastBlank = new int[columns.size()];
        Arrays.fill(lastBlank, -1);
        Start first = new Start(0, 0, 0);
        Deque<Start> starts = new ArrayDeque<>(List.of(first));
        List<Match> matches = new ArrayList<>();
        boolean anyExact = false;
        int loans = 0;
        double sum = 0;
        for (int step = 0; step < amounts.length; step++) {
            int row = downwards ? step : amounts.length - 1 - step;
            boolean worded = !words.isEmpty() && words.containsKey(row);
            int namedSince = Integer.MAX_VALUE;
            boolean mayLackName = ids.isEmpty() || ids.get().isBlank(row);
            for (int column = 0; column < lastBlank.length && mayLackName; column++) {
                namedSince =
                        columns.get(column).isBlank(row) ? Math.min(namedSince, lastBlank[column] + 1) : namedSince;
            }
            Match match = null;
            for (Start start : worded || namedSince <= step ? starts : List.of(starts.getFirst(), first)) {
                int run = loans - start.loans();
                boolean looksSo = worded || namedSince <= start.step();
                boolean coversAll = start.loans() == 0 && step == amounts.length - 1;
                double gap = Math.abs(amounts[row] - (sum - start.sum()));
                if (run >= (worded ? 1 : 2)
                        && amounts[row] != 0
                        && (looksSo || run >= LONG_RUN)
                        && gap
                                <= Math.abs(amounts[row])
                                        * (looksSo && (run >= LONG_RUN || labelled.get(row)) ? ROUNDING : 1e-9)) {
                    match = new Match(row, run, looksSo, coversAll, false);
                    break;
                }
                if (match == null && looksSo && run >= LONG_RUN && gap <= NEAR * Math.abs(amounts[row])) {
                    match = new Match(row, run, true, coversAll, true);
                }
            }
            if (match != null) {
                matches.add(match);
                anyExact |= !match.onlyNear();
            }
            boolean total = (match != null && anyExact) || labelled.get(row) || totals.containsKey(row);
            if (!total) {
                loans++;
                sum += Double.isNaN(amounts[row]) ? 0 : amounts[row];
                for (int column = 0; column < lastBlank.length; column++) {
                    lastBlank[column] = columns.get(column).isBlank(row) ? step : lastBlank[column];
                }
            }
            if (total || worded || match != null) {
                starts.addFirst(new Start(step + 1, loans, sum));
                if (starts.size() > MOST_STARTS) {
                    starts.removeLast();
                    starts.removeLast();
                    starts.addLast(first);
                }
            }
        }
        return matches;
    }

    /** One short run may be chance. Subtotals come in numbers, and a total covers the table. */
    private void judge(List<Match> matches, String side) {
        List<Match> likely = matches.stream()
                .filter(match -> match.looksSo() && !match.onlyNear())
                .toList();
        boolean pattern = likely.size() > 1 && likely.stream().anyMatch(match -> match.run() > 1);
        long unmarked = matches.stream().filter(match -> !match.looksSo()).count();
        for (Match match : matches) {
            int row = match.row();
            boolean worded = words.containsKey(row);
            String subject = worded ? "'" + words.get(row) + "'" : "this row";
            if (match.onlyNear()) {
                if (pattern
                        && (!worded
                                || ENDS_IN_TOTAL
                                        .matcher(words.getOrDefault(row, ""))
                                        .matches())) {
                    totals.putIfAbsent(
                            row, subject + " is nearly the sum of the " + match.run() + " rows " + side + " it");
                } else if (match.coversAll() || match.run() >= 2 * LONG_RUN) {
                    suspects.set(row);
                }
                continue;
            }
            summed.set(row);
            if (match.looksSo()
                    && (labelled.get(row)
                            || match.run() >= LONG_RUN
                            || pattern
                            || (worded
                                    && match.coversAll()
                                    && ENDS_IN_TOTAL
                                            .matcher(words.getOrDefault(row, ""))
                                            .matches()))) {
                totals.putIfAbsent(
                        row,
                        subject + " is the sum of the " + (match.run() == 1 ? "row " : match.run() + " rows ") + side
                                + " it");
            } else if (match.coversAll() || (match.looksSo() ? worded && match.run() > 1 : unmarked > 1)) {
                suspects.set(row);
            }
        }
    }

    /** Returns the rows to leave out, or throws if the job does not say what to do with them. */
    BitSet settle(String name, Settings options, Findings findings) {
        if (!options.has(TableOptions.TOTALS)) {
            InputException.throwIfAny(totals.entrySet().stream()
                    .limit(Limits.FAULTS)
                    .map(total -> fault(name + ", line " + cells.line(total.getKey()), total.getValue()))
                    .toList());
        }
        suspects.stream().forEach(row -> findings.likeTotals.add(cells.line(row)));
        BitSet skipped = new BitSet();
        for (int row : totals.keySet()) {
            skipped.set(row);
            findings.totals.add(cells.line(row));
            if (!summed.get(row)
                    && Math.abs(amounts[row]) > 0
                    && !AVERAGE.matcher(words.getOrDefault(row, "")).matches()) {
                findings.totalsThatDiffer.add(
                        "the total on line " + cells.line(row) + " is left out, but its " + Range.format(amounts[row])
                                + " is not the sum of the rows next to it. Check that no row is missing, and that this one is no loan");
            }
        }
        return skipped;
    }
}
