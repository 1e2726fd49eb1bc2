package org.tailshare.api;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A figure that goes with a decomposition but is no contribution, such as a return or a point on a curve. Immutable. */
public final class Detail {
    private final String quantity;
    private final OptionalInt measure;
    private final String part;
    private final String driver;
    private final OptionalDouble at;
    private final Figure figure;

    private Detail(String quantity, OptionalInt measure, String part, String driver, OptionalDouble at, Figure figure) {
        this.quantity = Objects.requireNonNull(quantity);
        this.measure = measure;
        this.part = Objects.requireNonNull(part);
        this.driver = Objects.requireNonNull(driver);
        this.at = at;
        this.figure = Objects.requireNonNull(figure);
    }

    /**
     * Returns a figure about the whole portfolio.
     *
     * @param quantity what it is, in a few words
     * @param figure its value
     */
    public static Detail of(String quantity, Figure figure) {
        return new Detail(quantity, OptionalInt.empty(), "", "", OptionalDouble.empty(), figure);
    }

    /** Returns this detail, tied to the measure with an index. */
    public Detail withMeasure(int index) {
        return new Detail(quantity, OptionalInt.of(index), part, driver, at, figure);
    }

    /** Returns this detail, tied to a position or group. */
    public Detail withPart(String name) {
        return new Detail(quantity, measure, name, driver, at, figure);
    }

    /** Returns this detail, tied to a factor or term. */
    public Detail withDriver(String name) {
        return new Detail(quantity, measure, part, name, at, figure);
    }

    /** Returns this detail as the point of a curve at which the driver has a value. */
    public Detail withAt(double value) {
        return new Detail(quantity, measure, part, driver, OptionalDouble.of(value), figure);
    }

    /** Returns what it is, in a few words. */
    public String quantity() {
        return quantity;
    }

    /** Returns the index of the measure that it belongs to, if any. */
    public OptionalInt measure() {
        return measure;
    }

    /** Returns the position or group, or empty text for the whole portfolio. */
    public String part() {
        return part;
    }

    /** Returns the factor or term, or empty text. */
    public String driver() {
        return driver;
    }

    /** Returns the driver's value, for a point on a curve. */
    public OptionalDouble at() {
        return at;
    }

    /** Returns the value. */
    public Figure figure() {
        return figure;
    }

    private List<Object> fields() {
        return List.of(quantity, measure, part, driver, at, figure);
    }

    @Override
    @SuppressWarnings("exports") // Plugins should not need the annotation's module to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof Detail that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return "Detail" + fields();
    }
}
