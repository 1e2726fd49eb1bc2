package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;

/** Walks the rows below a header. It refuses those that do not fit under it, and leaves out footers and remarks. */
final class Body {
    private static final Pattern FOOTNOTE = Pattern.compile(
            "(?is)(?:[*#(\u00a9\u2020]|(?:sources?|notes?|n\\.b\\.|generated|printed|exported|end of)\\b|[^:]{1,40}:(?:\\s|$)).*");
    private static final Pattern SPLIT_NUMBER = Pattern.compile("(?:^|,)-?[1-9]\\d{0,2},\\d{3}(?:\\.\\d+)?,");
    private static final int LONGEST_FOOTER = 200;

    private final String name;
    private final Records records;
    private final Layout layout;
    private final Settings options;
    private final Purpose purpose;
    private final BitSet used = new BitSet();
    private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    Body(String name, Records records, Layout layout, Settings options, Purpose purpose) {
        this.name = name;
        this.records = records;
        this.layout = layout;
        this.options = options;
        this.purpose = purpose;
        layout.headers().all().forEach(header -> used.set(header.index()));
        layout.headers().all().stream()
                .map(Header::own)
                .filter(own -> !own.isEmpty())
                .forEach(names::add);
    }

    /**
     * Passes on rows with their numbers. A portfolio's totals are among them, since telling those takes its amounts.
     *
     * @param full whether every row needs all its cells; a portfolio's always does, while a triangular matrix's do not
     */
    Findings forEach(int mostRows, boolean full, ObjIntConsumer<Row> visitor) {
        Walk walk = new Walk(mostRows, full || purpose.hasLoanColumns(), visitor);
        records.forEach(walk::next);
        if (walk.goesOn()) {
            walk.pending.forEach(row -> walk.findings.footer.add(row.line()));
        }
        if (walk.rows == 0 && walk.faults.isEmpty()) {
            walk.faults.add(
                    new Fault(name + ", line " + layout.line(), "there are no rows below the header. Add some."));
        }
        InputException.throwIfAny(walk.faults);
        return walk.findings;
    }

    private final class Walk {
        final Findings findings = new Findings();
        final List<Fault> faults = new ArrayList<>();

        /** Rows that are a footer, unless more of the table follows. */
        final List<Row> pending = new ArrayList<>();

        final int mostRows;
        final boolean full;
        final ObjIntConsumer<Row> visitor;
        int rows;
        int lastLine = layout.line();

        Walk(int mostRows, boolean full, ObjIntConsumer<Row> visitor) {
            this.mostRows = mostRows;
            this.full = full;
            this.visitor = visitor;
        }

        boolean goesOn() {
            return rows < mostRows && faults.size() < Limits.FAULTS;
        }

        boolean next(Row row) {
            if (row.line() <= layout.line()) {
                return true;
            }
            if (rows > 0 && !row.hasPlainNumber() && isHeader(row)) {
                throw new InputException(
                        name + ", line " + row.line(),
                        "the header stands again, so the file holds a second table. Keep one table in a file; if both are one book, delete this header and what lies between them.");
            }
            int inside = 0;
            for (int index = used.nextSetBit(0); index >= 0; index = used.nextSetBit(index + 1)) {
                inside += row.cell(index).isEmpty() || row.repeated().get(index) ? 0 : 1;
            }
            if (inside == 0 && isBeside(row)) {
                findings.remarksBeside.add(row.line());
            } else if (rows > 0 && pending.size() < LONGEST_FOOTER && isFootnote(row, inside)) {
                pending.add(row);
            } else {
                pending.forEach(this::take);
                pending.clear();
                take(row);
            }
            lastLine = row.line();
            return goesOn();
        }

        private boolean isHeader(Row row) {
            long same = row.cells().stream().filter(names::contains).count();
            return (same > 1 && 2 * same > names.size())
                    || (row.line() > lastLine + 1
                            && purpose.hasLoanColumns()
                            && !row.hasNumber()
                            && row.cells().stream()
                                            .filter(cell -> HeaderWords.isKnown(cell, purpose.known()))
                                            .count()
                                    > 2);
        }

        /** Among loans, a heading has one text, and at most a word such as Nil beside it. */
        private boolean isHeading(Row row) {
            return purpose.kind() == Purpose.Kind.POSITIONS
                    && !row.hasPlainNumber()
                    && used.cardinality() > 2
                    && layout.headers().has("ead")
                    && row.filled()
                                    .filter(index -> !Placeholders.isPlaceholder(row.cell(index)))
                                    .limit(2)
                                    .count()
                            == 1
                    && !row.hasNumber();
        }

        /** A footnote is set off by a blank line or by its first words. A loan that lost its figures is not. */
        private boolean isFootnote(Row row, int inside) {
            boolean setOff = row.line() > lastLine + 1 || !pending.isEmpty();
            if (!setOff && row.hasPlainNumber()) { // Nearly every row, and so it is spared the patterns.
                return false;
            }
            String label = row.label();
            if (used.cardinality() < 2
                    || (inside == used.cardinality() && row.hasNumber() && !label.endsWith(":"))
                    || TotalRows.isLabelled(row)) {
                return false;
            }
            boolean marked = FOOTNOTE.matcher(label).matches();
            long numbers = row.cells().stream().filter(Numerals::isNumber).count();
            return (setOff && marked && numbers <= 1 && (inside < used.cardinality() || label.endsWith(":")))
                    || (numbers == 0 && (marked || (setOff && 2 * inside <= used.cardinality())));
        }

        private void take(Row row) {
            boolean total = !TotalsChoice.keepsAll(options) && TotalRows.isLabelled(row);
            if (total && purpose.kind() != Purpose.Kind.POSITIONS) {
                if (options.has(TableOptions.TOTALS)) {
                    findings.totals.add(row.line());
                } else {
                    findings.ofTotals.add(TotalsChoice.unsettled(
                            name + ", line " + row.line(), "'" + row.label() + "' looks like a totals row", options));
                }
            } else if (!TotalRows.isLabelled(row) && isHeading(row)) {
                findings.headings.add(row.line());
            } else if (!total && !fits(row)) {
                faults.add(
                        new Fault(
                                name + ", line " + row.line(),
                                "the row's " + row.cells().size() + " cells do not fit under the " + layout.width()
                                        + " of the header. Give one cell for each column, and quote any that holds the delimiter."));
            } else if (rows == Limits.ROWS) {
                throw new InputException(
                        name + ", line " + row.line(),
                        "the table passes the limit of " + Limits.ROWS + " rows. Pool equal rows, or split it.");
            } else {
                if (row.hidden()) {
                    findings.hidden.add(row.line());
                }
                visitor.accept(row, rows++);
            }
        }

        private boolean fits(Row row) {
            int size = row.cells().size();
            if (firstStray(row) < size) {
                findings.remarksBeside.add(row.line());
                if (!isBeside(row)) {
                    return false;
                }
            } else if (records.impliesDecimalPoint()
                    && size > Math.max(layout.width(), layout.usualWidth())
                    && SPLIT_NUMBER.matcher(String.join(",", row.cells())).find()) {
                findings.splitNumbers.add(row.line());
            }
            return !full || !records.isDelimited() || size >= used.length();
        }

        private int firstStray(Row row) {
            int stray = used.nextClearBit(0);
            while (stray < row.cells().size() && row.cell(stray).isEmpty()) {
                stray = used.nextClearBit(stray + 1);
            }
            return stray;
        }

        /** In text, a cell under no header may have been pushed there by a stray delimiter, unless the row shows otherwise. */
        private boolean isBeside(Row row) {
            int size = row.cells().size();
            int stray = firstStray(row);
            return !records.isDelimited()
                    || (size == layout.width() && size == layout.usualWidth())
                    || (stray > Math.max(used.length(), Math.min(layout.width(), size - 2))
                            && row.cells().subList(stray, size).stream().noneMatch(Numerals::isNumber));
        }
    }
}
