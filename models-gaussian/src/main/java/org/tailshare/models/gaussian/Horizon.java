package org.tailshare.models.gaussian;

import java.util.List;
import java.util.Optional;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.loans.Maturities;

/** The years that a job looks ahead, cut into equal periods, and the rate at which their losses are discounted. */
record Horizon(double years, int periods, double discountRate) {
    private static final int MOST_PERIODS = 360;

    static final Parameter YEARS = Parameter.number(
                    "horizon",
                    new Range(0, false, 100, true),
                    "The years to look ahead. Turns on default times, maturities and discounting.")
            .optional();
    static final Parameter PERIODS = Parameter.integer(
                    "periods",
                    Range.closed(1, MOST_PERIODS),
                    "The number of equal periods in the horizon. Default: one a year, rounded up.")
            .optional();
    static final Parameter DISCOUNT_RATE = Parameter.number(
                    "discount-rate",
                    Range.closed(-0.1, 1),
                    "Yearly and compounded, from the end of the period of default. Default: 0.")
            .optional();
    static final Parameter DEFAULT_CURVES = Parameter.of(
                    "default-curves",
                    Parameter.Type.TABLE,
                    "Instead of pd: cumulative PDs, one row a rating and one column a number of years.")
            .optional();
    static final Parameter OVERDUE = Parameter.choice(
                    "overdue",
                    List.of("owed", "repaid"),
                    "Whether a row that is past its maturity and not in default runs to the horizon, or can lose nothing.")
            .optional();
    static final List<Parameter> PARAMETERS =
            List.of(YEARS, PERIODS, DISCOUNT_RATE, DEFAULT_CURVES, Maturities.AS_OF, OVERDUE);

    /** Returns nothing if the job has no horizon. */
    static Optional<Horizon> read(Settings settings) {
        if (!settings.has(YEARS)) {
            InputException.throwIfAny(PARAMETERS.stream()
                    .filter(settings::has)
                    .map(setting -> new Fault(
                            settings.place(setting),
                            setting.name() + " needs a horizon. Add one, as in horizon: 1, or remove this."))
                    .toList());
            return Optional.empty();
        }
        double years = settings.number(YEARS);
        return Optional.of(new Horizon(
                years,
                (int) (settings.has(PERIODS) ? settings.integer(PERIODS) : (long) Math.ceil(years)),
                settings.has(DISCOUNT_RATE) ? settings.number(DISCOUNT_RATE) : 0));
    }

    /** Returns when a period, counted from 0, ends. Period −1 ends today. */
    double end(int period) {
        return period + 1 == periods ? years : years * (period + 1) / periods;
    }

    double discountFactor(int period) {
        return Math.pow(1 + discountRate, -end(period));
    }

    String describe() {
        return "Losses are those of " + Range.format(years) + (years == 1 ? " year in " : " years in ") + periods
                + (periods == 1 ? " period, " : " periods, ")
                + (discountRate == 0
                        ? "not discounted"
                        : "discounted at " + Range.format(100 * discountRate) + "% a year")
                + ". One draw of the factors holds throughout, and the control totals are for one year with no repayment.";
    }
}
