package org.tailshare.api;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a decomposition's table. Immutable. */
public final class Contribution {
    private final int measure;
    private final String part;
    private final String driver;
    private final Figure figure;
    private final boolean subtotal;

    private Contribution(int measure, String part, String driver, Figure figure, boolean subtotal) {
        this.measure = measure;
        this.part = Objects.requireNonNull(part);
        this.driver = Objects.requireNonNull(driver);
        this.figure = Objects.requireNonNull(figure);
        this.subtotal = subtotal;
    }

    /**
     * Returns a row that is no subtotal.
     *
     * @param measure the index of the measure, in the job's order
     * @param part a position's id or a group's name, or empty for the whole portfolio
     * @param driver a factor or other source of risk, or empty for all drivers
     * @param figure the amount
     */
    public static Contribution of(int measure, String part, String driver, Figure figure) {
        return new Contribution(measure, part, driver, figure, false);
    }

    /** Returns this row, marked as one that sums other rows or not. */
    public Contribution withSubtotal(boolean sumsOthers) {
        return sumsOthers == subtotal ? this : new Contribution(measure, part, driver, figure, sumsOthers);
    }

    /** Returns the index of the measure, in the job's order. */
    public int measure() {
        return measure;
    }

    /** Returns the position or group, or empty text for the whole portfolio. */
    public String part() {
        return part;
    }

    /** Returns the factor or other source of risk, or empty text for all drivers. */
    public String driver() {
        return driver;
    }

    /** Returns the amount. */
    public Figure figure() {
        return figure;
    }

    /** Returns whether the row sums other rows, as a margin or an upper level of a hierarchy does. */
    public boolean subtotal() {
        return subtotal;
    }

    private List<Object> fields() {
        return List.of(measure, part, driver, figure, subtotal);
    }

    @Override
    @SuppressWarnings("exports") // Plugins should not need the annotation's module to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof Contribution that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return "Contribution" + fields();
    }
}
