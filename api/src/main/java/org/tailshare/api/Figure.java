package org.tailshare.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A result, with a standard error if it was sampled. Immutable. Figures with the same value and standard error are
 * equal, whatever their batches.
 */
public final class Figure {
    private static final double NO_ERROR = -1;
    private static final double[] NO_BATCHES = {};

    private final double value;
    private final double standardError;
    private final double[] batches;
    private final double otherError;

    private Figure(double value, double standardError, double[] batches) {
        this(value, standardError, batches, 0);
    }

    private Figure(double value, double standardError, double[] batches, double otherError) {
        this.otherError = otherError;
        this.value = value + 0.0; // no negative zero
        this.standardError = standardError;
        this.batches = batches;
    }

    /** Returns a figure from a deterministic method. */
    public static Figure of(double value) {
        return new Figure(value, NO_ERROR, NO_BATCHES);
    }

    /** Returns a sampled figure. */
    public static Figure of(double value, double standardError) {
        if (standardError < 0) {
            throw new IllegalArgumentException("a standard error cannot be negative: " + standardError);
        }
        return new Figure(value, standardError, NO_BATCHES);
    }

    /** Returns a figure that was also computed on each of two or more independent, equal batches of its sample. */
    public static Figure ofBatches(double value, double[] batches) {
        if (batches.length < 2) {
            throw new IllegalArgumentException("a standard error needs two batches or more, not " + batches.length);
        }
        double mean = 0;
        for (double batch : batches) {
            mean += batch / batches.length;
        }
        double squares = 0;
        for (double batch : batches) {
            squares += (batch - mean) * (batch - mean);
        }
        return new Figure(value, Math.sqrt(squares / (batches.length - 1) / batches.length), batches.clone());
    }

    /**
     * Returns a smooth function of this figure and another. If both come from equally many batches, these must be the
     * same batches, and the error allows for their correlation; in every other case their errors count as independent.
     */
    public Figure combine(Figure other, DoubleBinaryOperator function) {
        Figure combined = combineScenarios(other, function);
        return otherError == 0 && other.otherError == 0
                ? combined
                : combined.plusError(propagated(other, function, otherError, other.otherError));
    }

    /** Returns this figure with one more independent error, which more scenarios would not lower. */
    public Figure plusError(double error) {
        if (error < 0) {
            throw new IllegalArgumentException("a standard error cannot be negative: " + error);
        }
        return new Figure(value, Math.max(standardError, 0), batches, Math.hypot(otherError, error));
    }

    private Figure combineScenarios(Figure other, DoubleBinaryOperator function) {
        double result = function.applyAsDouble(value, other.value);
        if (standardError == NO_ERROR && other.standardError == NO_ERROR) {
            return of(result);
        }
        int count = Math.max(batches.length, other.batches.length);
        if (count > 0 && fits(count) && other.fits(count)) {
            double[] combined = new double[count];
            Arrays.setAll(combined, batch -> function.applyAsDouble(batch(batch), other.batch(batch)));
            return ofBatches(result, combined);
        }
        return of(result, propagated(other, function, Math.max(standardError, 0), Math.max(other.standardError, 0)));
    }

    /** The delta method, with steps of a thousandth of each error. */
    private double propagated(Figure other, DoubleBinaryOperator function, double own, double others) {
        double result = function.applyAsDouble(value, other.value);
        return 1000
                * Math.hypot(
                        function.applyAsDouble(value + own / 1000, other.value) - result,
                        function.applyAsDouble(value, other.value + others / 1000) - result);
    }

    private boolean fits(int count) {
        return batches.length == count || standardError <= 0;
    }

    private double batch(int batch) {
        return standardError <= 0 ? value : batches[batch];
    }

    /** Returns the value. */
    public double value() {
        return value;
    }

    /** Returns the standard error, which is empty where the method is deterministic. */
    public OptionalDouble standardError() {
        return standardError == NO_ERROR
                ? OptionalDouble.empty()
                : OptionalDouble.of(otherError == 0 ? standardError : Math.hypot(standardError, otherError));
    }

    /** Returns the part of the standard error that more scenarios would lower. */
    public double scenarioError() {
        return Math.max(standardError, 0);
    }

    @Override
    @SuppressWarnings("exports") // Plugins should not need the annotation's module to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof Figure that
                && Double.compare(value, that.value) == 0
                && standardError().equals(that.standardError());
    }

    @Override
    public int hashCode() {
        return Objects.hash(value, standardError());
    }

    @Override
    public String toString() {
        return standardError == NO_ERROR
                ? Double.toString(value)
                : value + " +/- " + standardError().orElseThrow();
    }
}
