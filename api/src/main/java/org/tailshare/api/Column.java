package org.tailshare.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of a table column, and the checked way to read it. Immutable.
 *
 * <p>A name that ends in a point, such as {@code beta.}, declares a family: every column whose name starts so.
 */
public final class Column {
    /**
     * How to tell an unread column that may be meant for a declared one.
     *
     * @param header is found in its header
     * @param cell matches some cell of it that would move the answer
     * @since 1.2
     */
    public record Likeness(Pattern header, Pattern cell) {}

    private final String name;
    private final String help;
    private final @Nullable Range range;
    private final boolean amount;
    private final boolean required;
    private final double fallback;
    private final boolean onDemand;
    private final @Nullable Likeness likeness;
    private final double unit;

    private Column(
            String name,
            String help,
            @Nullable Range range,
            boolean amount,
            boolean required,
            double fallback,
            boolean onDemand,
            @Nullable Likeness likeness,
            double unit) {
        this.unit = unit;
        this.likeness = likeness;
        this.onDemand = onDemand;
        this.name = name;
        this.help = help;
        this.range = range;
        this.amount = amount;
        this.required = required;
        this.fallback = fallback;
    }

    /** Declares a required column of numbers. */
    public static Column number(String name, Range range, String help) {
        return new Column(name, help, range, false, true, Double.NaN, false, null, 1);
    }

    /** Declares a required column of money: doubling all such columns doubles the losses. */
    public static Column amount(String name, Range range, String help) {
        return new Column(name, help, range, true, true, Double.NaN, false, null, 1);
    }

    /** Declares a required column of text. */
    public static Column text(String name, String help) {
        return new Column(name, help, null, false, true, Double.NaN, false, null, 1);
    }

    /** Returns this column with a value for when the table lacks it. If the table has it, no cell may be blank. */
    public Column withDefault(double value) {
        requireNumbers();
        return new Column(name, help, range, amount, false, value, onDemand, likeness, unit);
    }

    /**
     * Returns this column without a default, allowed to be absent or to have blank cells. These read as NaN or as
     * empty text.
     */
    public Column optional() {
        return new Column(name, help, range, amount, false, Double.NaN, onDemand, likeness, unit);
    }

    /**
     * Returns this column as an {@link #optional} one that only some jobs use. The runner checks other columns before any
     * plugin sees them, and this one is checked when it is read, so its cells cannot be at fault in a job that has no use
     * for them.
     */
    public Column onDemand() {
        return new Column(name, help, range, amount, false, Double.NaN, true, likeness, unit);
    }

    /**
     * Returns this column with the headers that may be meant for it. If the model looks for the column in vain, an unread one with such a
     * header is a {@link Doubt}. Both arguments are regular expressions, for any case.
     *
     * @param header is found in the header, in which points and underscores count as spaces
     * @param cell matches a cell that would move the answer
     * @since 1.2
     */
    public Column mayBeHeaded(String header, String cell) {
        Likeness like = new Likeness(
                Pattern.compile(header, Pattern.CASE_INSENSITIVE), Pattern.compile(cell, Pattern.CASE_INSENSITIVE));
        return new Column(name, help, range, amount, required, fallback, onDemand, like, unit);
    }

    /**
     * Does the same for a column in which any number but zero moves the answer.
     *
     * @since 1.2
     */
    public Column mayBeHeaded(String header) {
        return mayBeHeaded(header, "\\P{L}*[1-9]\\P{L}*");
    }

    /**
     * Returns the headers that may be meant for this column.
     *
     * @since 1.2
     */
    public Optional<Likeness> likeness() {
        return Optional.ofNullable(likeness);
    }

    /**
     * Returns this column as one that is read in multiples of some unit, such as millions. Cells whose unit the job states are converted to it.
     *
     * @since 1.2
     */
    public Column inUnitsOf(double size) {
        return new Column(name, help, range, amount, required, fallback, onDemand, likeness, size);
    }

    /**
     * Returns that unit, which is usually 1.
     *
     * @since 1.2
     */
    public double unit() {
        return unit;
    }

    /** Returns whether the column is checked only when it is read. */
    public boolean isOnDemand() {
        return onDemand;
    }

    /** Returns the header, or the start of the headers of a family. */
    public String name() {
        return name;
    }

    /** Returns one line of help. */
    public String help() {
        return help;
    }

    /** Returns the numbers allowed, or empty for a column of text. */
    public Optional<Range> range() {
        return Optional.ofNullable(range);
    }

    /** Returns whether the column holds money. */
    public boolean isAmount() {
        return amount;
    }

    /** Returns whether a table must have the column. */
    public boolean required() {
        return required;
    }

    /** Returns the value of every row when the table lacks the column. */
    public OptionalDouble defaultValue() {
        return Double.isNaN(fallback) ? OptionalDouble.empty() : OptionalDouble.of(fallback);
    }

    /** Returns the members of this family that a table has, by what follows the point, in the table's order. */
    public Map<String, Column> members(Table table) {
        Map<String, Column> members = new LinkedHashMap<>();
        for (String header : table.columns()) {
            if (header.length() > name.length() && header.regionMatches(true, 0, name, 0, name.length())) {
                members.put(
                        header.substring(name.length()).strip(),
                        new Column(header, help, range, amount, required, fallback, onDemand, likeness, unit));
            }
        }
        return members;
    }

    /** Returns what is wrong with this column, or with each member of this family, in a table, as a {@link Fault.Tally} keeps it. */
    public List<Fault> check(Table table) {
        if (name.endsWith(".") && !table.has(name) && !members(table).isEmpty()) {
            return members(table).values().stream()
                    .flatMap(member -> member.check(table).stream())
                    .toList();
        }
        if (!table.has(name)) {
            String remedy = "the column '" + name + "' is missing. Add it: " + help;
            return required ? List.of(new Fault(table.place(Table.HEADER, ""), remedy)) : List.of();
        }
        return faults(table, range == null ? new double[0] : table.numbers(name));
    }

    /** A column's text can be dear to make, so it is fetched only if some cell is not a number in range. */
    private List<Fault> faults(Table table, double[] values) {
        int first = 0;
        while (range != null && first < values.length && range.contains(values[first])) {
            first++;
        }
        if (range != null && first == values.length) {
            return List.of();
        }
        Fault.Tally faults = new Fault.Tally();
        List<String> cells = table.text(name);
        for (int row = first; row < cells.size() && !faults.isFull(); row++) {
            if (range != null && range.contains(values[row])) {
                continue;
            }
            String cell = cells.get(row);
            if (cell.isEmpty() && (required || !Double.isNaN(fallback))) {
                faults.add(new Fault(table.place(row, name), "the cell is blank. Fill it in: " + help));
            } else if (!cell.isEmpty() && range != null) {
                faults.add(new Fault(table.place(row, name), complaint(cell, values[row], range)));
            }
        }
        return faults.faults();
    }

    /**
     * Reads the column's numbers.
     *
     * @throws InputException with all that {@link #check} finds
     */
    public double[] numbers(Table table) {
        requireNumbers();
        if (name.endsWith(".") && !table.has(name)) {
            throw new IllegalStateException("'" + name + "' is a family, so read its members");
        }
        if (!table.has(name)) {
            InputException.throwIfAny(check(table));
            double[] values = new double[table.rows()];
            Arrays.fill(values, fallback);
            return values;
        }
        double[] values = table.numbers(name);
        InputException.throwIfAny(faults(table, values));
        return values;
    }

    /**
     * Reads the column's text.
     *
     * @throws InputException with all that {@link #check} finds
     */
    public List<String> text(Table table) {
        InputException.throwIfAny(check(table));
        return table.has(name) ? table.text(name) : Collections.nCopies(table.rows(), "");
    }

    private void requireNumbers() {
        if (range == null) {
            throw new IllegalStateException("'" + name + "' is declared as text");
        }
    }

    private String complaint(String cell, double value, Range range) {
        if (Double.isNaN(value) && cell.matches("\\d{4}-\\d\\d-\\d\\d.*")) {
            return "'" + cell + "' is a date. Give a number; a spreadsheet may have turned one such as 1.5 into this.";
        }
        if (Double.isNaN(value)) {
            return "'" + cell + "' is not a number. Give a "
                    + (range.equals(Range.FINITE) ? "number." : "number in " + range + ".");
        }
        if (range.equals(Range.FINITE)) {
            return cell + " is not finite. Give a finite number.";
        }
        boolean percent = range.upper() == 1 && !cell.endsWith("%") && range.contains(value / 100);
        return cell + " is outside " + range + ". "
                + (percent
                        ? (help.isEmpty() ? "" : "The column is: " + help + " ") + "If it is a percentage, write "
                                + cell + "%, end the header with (%), or set the table's units."
                        : "Give a number in that range.");
    }
}
