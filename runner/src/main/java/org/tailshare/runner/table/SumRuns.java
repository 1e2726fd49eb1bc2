package org.tailshare.runner.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the rows whose amount is the sum of a run of rows before them, going down a table or up it. */
final class SumRuns {
    /** A run this long seldom adds up by chance. */
    static final int LONG_RUN = 3;

    /** Printed rows are rounded, so their total may be off by this share. */
    private static final double ROUNDING = 1e-3;

    /** A published total may hold items that are not listed. */
    private static final double NEAR = 0.1;

    private static final int MOST_STARTS = 64;
    private static final int STARTS_FOR_ANY_ROW = 3;

    /** Among equal loans every second one equals the one before. */
    private static final int MOST_SINGLE_ROWS = 8;

    /**
     * A row that equals the sum of a run of others, or is only near it.
     *
     * @param looksSo whether it has a word for a total, or lacks a name that all of the run have
     * @param fromStart whether the run starts with the table
     * @param rowsAfter how many rows are left
     */
    record Match(int row, int run, boolean looksSo, boolean onlyNear, boolean fromStart, int rowsAfter) {
        boolean coversAll() {
            return fromStart && rowsAfter == 0;
        }
    }

    /** A match may be chance. So runs are added up without every match, without those that look so, and with all. */
    private enum Reading {
        WITHOUT_MATCHES,
        WITHOUT_LIKELY,
        WITH_ALL
    }

    /** Where a run may start, with the count and the sum of the loans before it under each reading. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Start(int step, int[] loans, double[] sums) {}

    private static final List<Reading> READINGS = List.of(Reading.values());

    private final List<TextColumn> columns;
    private final double[] amounts;
    private final Optional<TextColumn> ids;
    private final int[] lastBlank;
    private final int[] loans = new int[READINGS.size()];
    private final double[] sums = new double[READINGS.size()];
    private final Start first = new Start(0, loans.clone(), sums.clone());
    private final Deque<Start> starts = new ArrayDeque<>();
    private final List<Match> matches = new ArrayList<>();
    private boolean anyExact;
    private int singleRows;

    private SumRuns(Cells cells, double[] amounts, Optional<TextColumn> ids) {
        columns = cells.columns();
        this.amounts = amounts;
        this.ids = ids;
        lastBlank = new int[columns.size()];
        Arrays.fill(lastBlank, -1);
    }

    /** Takes the rows that have a word for a total, and those that are known to be one. */
    static List<Match> find(
            Cells cells, double[] amounts, Optional<TextColumn> ids, BitSet worded, BitSet known, boolean downwards) {
        SumRuns runs = new SumRuns(cells, amounts, ids);
        for (int step = 0; step < amounts.length; step++) {
            int row = downwards ? step : amounts.length - 1 - step;
            runs.take(step, row, worded.get(row), known.get(row));
        }
        return runs.matches;
    }

    private void take(int step, int row, boolean worded, boolean known) {
        Match match = amounts[row] == 0 ? null : match(step, row, worded || known);
        if (match != null) {
            matches.add(match);
            anyExact |= match.looksSo() && !match.onlyNear();
            singleRows = match.run() == 1 ? singleRows + 1 : 0;
        }
        boolean total = match != null && (anyExact || !match.onlyNear());
        boolean likely = total && match != null && match.looksSo();
        for (int reading = 0; reading < loans.length && !known; reading++) {
            if (!(READINGS.get(reading) == Reading.WITHOUT_MATCHES
                    ? total
                    : READINGS.get(reading) == Reading.WITHOUT_LIKELY && likely)) {
                loans[reading]++;
                sums[reading] += Double.isNaN(amounts[row]) ? 0 : amounts[row];
            }
        }
        for (int column = 0; column < lastBlank.length && !known && !likely; column++) {
            lastBlank[column] = columns.get(column).isBlank(row) ? step : lastBlank[column];
        }
        if (known || worded || match != null) {
            starts.addFirst(new Start(step + 1, loans.clone(), sums.clone()));
            if (starts.size() > MOST_STARTS) {
                starts.removeLast();
            }
        }
    }

    /** Returns the first step from which all rows have something that this one lacks. A row with an id is named. */
    private int namedSince(int row) {
        int since = Integer.MAX_VALUE;
        for (int column = 0;
                column < lastBlank.length && (ids.isEmpty() || ids.get().isBlank(row));
                column++) {
            since = columns.get(column).isBlank(row) ? Math.min(since, lastBlank[column] + 1) : since;
        }
        return since;
    }

    /** Returns the best of the runs: an exact sum before a near one, and of exact ones that which looks most like it. */
    private @Nullable Match match(int step, int row, boolean worded) {
        int namedSince = worded ? 0 : namedSince(row);
        Match best = null;
        Iterator<Start> recent = starts.iterator();
        for (int left = Math.min(starts.size(), namedSince <= step ? MOST_STARTS : STARTS_FOR_ANY_ROW);
                left >= 0;
                left--) {
            Start start = left == 0 ? first : recent.next();
            boolean looksSo = namedSince <= start.step();
            for (int reading = 0; reading < loans.length; reading++) {
                int run = loans[reading] - start.loans()[reading];
                double gap = Math.abs(1 - (sums[reading] - start.sums()[reading]) / amounts[row]);
                boolean exact = gap <= (looksSo && run >= LONG_RUN ? ROUNDING : 1e-9)
                        && (run > 1 || (run == 1 && (worded || singleRows < MOST_SINGLE_ROWS)));
                if (exact || (looksSo && run >= LONG_RUN && gap <= NEAR)) {
                    Match found = new Match(
                            row,
                            run,
                            looksSo && (worded || run > 1),
                            !exact,
                            start.loans()[reading] == 0,
                            amounts.length - 1 - step);
                    best = best == null || rank(found) > rank(best) ? found : best;
                }
            }
        }
        return best;
    }

    private static int rank(Match match) {
        return match.onlyNear() ? 0 : match.looksSo() ? 2 : 1;
    }
}
