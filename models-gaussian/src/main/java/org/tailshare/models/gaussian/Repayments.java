package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.Faults;
import org.tailshare.loans.Maturities;

/**
 * When each row matures and how it is repaid, and so what share of today's loss a later default costs.
 *
 * <p>For a period from s to t it is (1 + discount rate)^(−t), times 1 − s / maturity if the repayment is linear. A row in default has lost its whole share already.
 */
final class Repayments {
    static final Column REPAYMENT = Column.text(
                    "repayment", "With a horizon: bullet, the default, or linear to zero at maturity.")
            .onDemand()
            .mayBeHeaded("repayment|amorti[sz]", "linear|straight.?line|amorti[sz]\\w*|annuity");

    private final Horizon horizon;

    /** Infinite where none is given. */
    private final double[] maturities;

    private final BitSet linear = new BitSet();

    private final BitSet defaulted = new BitSet();

    /** Takes the book of one year. */
    Repayments(Table portfolio, Settings settings, Horizon horizon, LatentBook yearly, Diagnostics diagnostics) {
        this.horizon = horizon;
        IntStream.range(0, yearly.positions())
                .filter(row -> yearly.cohorts.get(yearly.cohort[row]).defaultProbability == 1)
                .forEach(defaulted::set);
        maturities = Maturities.read(portfolio, settings, diagnostics);
        List<String> kinds = REPAYMENT.text(portfolio);
        Faults faults = new Faults();
        for (int row = 0; row < maturities.length; row++) {
            String kind = kinds.get(row).toLowerCase(Locale.ROOT);
            linear.set(row, kind.equals("linear"));
            if (!linear.get(row) && !kind.isEmpty() && !kind.equals("bullet")) {
                faults.add(
                        portfolio.place(row, REPAYMENT.name()),
                        "'" + kinds.get(row) + "' is not a way to repay. Give bullet or linear.");
            } else if (linear.get(row) && Double.isNaN(maturities[row]) && !defaulted.get(row)) {
                faults.add(
                        portfolio.place(row, REPAYMENT.name()),
                        "a linear repayment needs a maturity. Give the row one.");
            }
        }
        faults.throwIfAny();
        long open = Arrays.stream(maturities).filter(Double::isNaN).count();
        if (open > 0) {
            diagnostics.note(String.format(Locale.ROOT, "Rows with no maturity run to the horizon: %,d.", open));
        }
        int[] overdue = IntStream.range(0, maturities.length)
                .filter(row -> maturities[row] <= 0 && !defaulted.get(row) && yearly.exposures.loss(row, 0) != 0)
                .toArray();
        boolean isOwed = settings.has(Horizon.OVERDUE)
                && settings.choice(Horizon.OVERDUE).equals("owed");
        if (overdue.length > 0 && settings.has(Horizon.OVERDUE)) {
            diagnostics.note("Rows past their maturity " + (isOwed ? "run to the horizon: " : "can lose nothing: ")
                    + overdue.length + ".");
        } else if (overdue.length > 0) {
            diagnostics.doubt(Doubt.at(
                            portfolio.place(overdue[0], Maturities.MATURITY.name()),
                            "the row has matured, and still has an exposure. Such rows in all: " + overdue.length + ".")
                    .orSetting("they are still owed", settings, Horizon.OVERDUE, "owed")
                    .orSetting("they can lose nothing", settings, Horizon.OVERDUE, "repaid"));
        }
        Arrays.setAll(
                maturities,
                row -> Double.isNaN(maturities[row]) || defaulted.get(row) || (isOwed && maturities[row] <= 0)
                        ? Double.POSITIVE_INFINITY
                        : maturities[row]);
    }

    double maturity(int row) {
        return maturities[row];
    }

    /** Returns the discounted balance at the start of a period, as a share of today's. */
    double share(int row, int period) {
        return defaulted.get(row)
                ? 1
                : horizon.discountFactor(period)
                        * (linear.get(row) ? 1 - horizon.end(period - 1) / maturities[row] : 1);
    }
}
