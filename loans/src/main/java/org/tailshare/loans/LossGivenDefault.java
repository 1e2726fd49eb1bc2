package org.tailshare.loans;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** Reads each row's mean loss given default: from its LGD, its recovery rate, or the model's one LGD for all. */
public final class LossGivenDefault {
    /** The column of LGDs. */
    public static final Column LGD = Column.number(
                    "lgd", Range.UNIT, "Mean loss given default. Needed unless recovery or the model gives it.")
            .optional();

    /** The column that stands in for it. */
    public static final Column RECOVERY = Column.number(
                    "recovery", Range.UNIT, "The recovery rate: one less the LGD, where there is no lgd.")
            .onDemand();

    /** The setting that stands in for both. */
    public static final Parameter FLAT = Parameter.number(
                    "lgd", Range.UNIT, "The LGD of every row, for a table with neither lgd nor recovery.")
            .optional();

    private static final Pattern LIKE_LGD = Pattern.compile("(?i)lgd|ldg|severity|loss.?given|loss.?rate|recov");

    private LossGivenDefault() {}

    /**
     * Returns the LGDs.
     *
     * @param needed whether some loss depends on them, so that the job must give them
     */
    public static double[] read(Table portfolio, Settings settings, boolean needed, Diagnostics diagnostics) {
        Optional<String> column =
                Stream.of(LGD.name(), RECOVERY.name()).filter(portfolio::has).findFirst();
        if (column.isPresent() && settings.has(FLAT)) {
            diagnostics.doubt(Doubt.ofIdleSetting(settings, FLAT, "the table has the column " + column.get())
                    .orIgnore("it should hold for every row", portfolio, List.of(column.get())));
        }
        if (portfolio.has(LGD.name())) {
            return LGD.withDefault(1).numbers(portfolio); // No cell may be blank.
        }
        if (portfolio.has(RECOVERY.name())) {
            diagnostics.note("LGD is one less the recovery rate.");
            // Rounding makes 1 − 0.55 the same number as a written 0.45.
            return Arrays.stream(RECOVERY.withDefault(0).numbers(portfolio))
                    .map(recovery -> Math.rint((1 - recovery) * 1e15) / 1e15)
                    .toArray();
        }
        if (needed && !settings.has(FLAT)) {
            diagnostics.doubt(missing(portfolio, settings));
        }
        return LGD.withDefault(settings.has(FLAT) ? settings.number(FLAT) : 1).numbers(portfolio);
    }

    private static Doubt missing(Table portfolio, Settings settings) {
        Doubt doubt = Doubt.at(
                portfolio.place(Table.HEADER, ""),
                "there is no column lgd or recovery, so nothing says what a default loses.");
        return portfolio.columns().stream()
                .filter(header -> LIKE_LGD.matcher(header).find()
                        && !header.toLowerCase(Locale.ROOT).matches("lgd_(?:sd|rho)"))
                .findFirst()
                .map(header -> doubt.orReadAs(
                        "'" + header + "' does",
                        portfolio,
                        header,
                        header.toLowerCase(Locale.ROOT).contains("recov") ? RECOVERY.name() : LGD.name()))
                .orElse(doubt)
                .orSetting("one LGD holds for all rows, such as 0.45 or 1", settings, FLAT, Doubt.NUMBER);
    }
}
