package org.tailshare.models.creditriskplus;

import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.LOSS_UNIT;
import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.ROUNDING;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.numerics.Lattices;

/** Chooses or checks the loss unit, rounds the book to it, and reports what that does to the standard deviation. */
final class LossUnit {
    /** A chosen unit gives about this many points at first. */
    private static final double FIRST_POINTS = 1 << 16;
    /** It is then halved while the standard deviation is off by more than this, and the lattice stays below the next. */
    private static final double TOLERANCE = 1e-5;

    private static final double MOST_CHOSEN_POINTS = 1 << 20;
    private static final double MOST_POINTS = 1 << 27;
    private static final double BYTES_PER_POINT = 200;
    private static final double ALARMING_ERROR = 0.01;

    private final Obligors obligors;
    private final double[] variances;
    private final boolean up;
    private final double trueDeviation;

    private LossUnit(Obligors obligors, double[] variances, boolean up) {
        this.obligors = obligors;
        this.variances = variances;
        this.up = up;
        trueDeviation = RoundedBook.deviation(obligors, variances, obligor -> obligors.severity[obligor]);
    }

    static RoundedBook apply(Obligors obligors, double[] variances, Settings settings, Diagnostics diagnostics) {
        LossUnit units =
                new LossUnit(obligors, variances, settings.choice(ROUNDING).equals("up"));
        RoundedBook book = settings.has(LOSS_UNIT)
                ? units.given(settings.number(LOSS_UNIT), settings.place(LOSS_UNIT))
                : units.chosen();
        double error = units.error(book);
        diagnostics.record("loss unit", book.unit);
        diagnostics.record("relative error in standard deviation from rounding", error);
        String message = String.format(
                Locale.ROOT,
                "Exposures are rounded to a loss unit of %s%s, which changes the standard deviation by %+.2g%%.",
                Range.format(book.unit),
                settings.has(LOSS_UNIT) ? "" : " (chosen)",
                Math.abs(error) < 1e-12 ? 0 : 100 * error);
        if (Math.abs(error) > ALARMING_ERROR) {
            diagnostics.warn(message + " Give a smaller loss-unit.");
        } else {
            diagnostics.note(message);
        }
        return book;
    }

    private RoundedBook given(double unit, String place) {
        double most = Math.min(
                MOST_POINTS, Long.highestOneBit((long) (Runtime.getRuntime().maxMemory() / BYTES_PER_POINT)) * 1.0);
        if (largestSeverity() / unit < most) {
            RoundedBook book = round(unit);
            if (book.sectors().reach() <= most) {
                return book;
            }
        }
        double reach = Math.max(unit * most, roughReach());
        double fitting = new BigDecimal(1.05 * reach / most)
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
        throw new InputException(
                place,
                String.format(
                        Locale.ROOT,
                        "this unit needs a lattice of about %.2g points, and memory holds %.2g. A loss-unit of %s or more would fit; or leave it out.",
                        reach / unit,
                        most,
                        Range.format(fitting)));
    }

    /** The exposures' own common unit if the lattice allows, else a power of two. */
    private RoundedBook chosen() {
        double reach = roughReach();
        OptionalDouble common = Lattices.commonUnit(obligors.severity, reach / MOST_CHOSEN_POINTS);
        if (common.isPresent()) {
            return round(common.getAsDouble());
        }
        RoundedBook book = round(powerOfTwoAbove(reach / FIRST_POINTS));
        while (Math.abs(error(book)) > TOLERANCE && reach / (book.unit / 2) <= MOST_CHOSEN_POINTS) {
            book = round(book.unit / 2);
        }
        return book;
    }

    /** Returns how far a lattice must reach, in money, judged from a coarse one. */
    private double roughReach() {
        RoundedBook coarse = round(powerOfTwoAbove(largestSeverity() / 4096));
        return coarse.sectors().reach() * coarse.unit;
    }

    private double largestSeverity() {
        return Arrays.stream(obligors.severity).max().orElseThrow();
    }

    private static double powerOfTwoAbove(double number) {
        return number == 0 ? 1 : Math.scalb(2.0, Math.getExponent(number));
    }

    private RoundedBook round(double unit) {
        return new RoundedBook(obligors, variances, unit, up);
    }

    private double error(RoundedBook book) {
        return trueDeviation == 0
                ? 0
                : RoundedBook.deviation(obligors, book.variances, obligor -> book.units[obligor] * book.unit)
                                / trueDeviation
                        - 1;
    }
}
