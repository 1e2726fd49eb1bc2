package org.tailshare.loans;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** Reads each row's mean loss given default: from its LGD, its recovery rate, or the model's one LGD for all. */
public final class LossGivenDefault {
    /** The column of LGDs. */
    public static final Column LGD =
            Column.number("lgd", Range.UNIT, "Mean loss given default.").withDefault(1);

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
     * @param needed whether some loss depends on them, so that assuming 100% earns a warning
     */
    public static double[] read(Table portfolio, Settings settings, boolean needed, Diagnostics diagnostics) {
        Optional<String> column =
                Stream.of(LGD.name(), RECOVERY.name()).filter(portfolio::has).findFirst();
        if (column.isPresent() && settings.has(FLAT)) {
            diagnostics.warn("The model's lgd is not used, since the table has the column " + column.get()
                    + ". Remove the setting, or list the column under the portfolio's ignore.");
        }
        if (portfolio.has(LGD.name())) {
            return LGD.numbers(portfolio);
        }
        if (portfolio.has(RECOVERY.name())) {
            diagnostics.note("LGD is one less the recovery rate.");
            // Rounding makes 1 − 0.55 the same number as a written 0.45.
            return Arrays.stream(RECOVERY.withDefault(0).numbers(portfolio))
                    .map(recovery -> Math.rint((1 - recovery) * 1e15) / 1e15)
                    .toArray();
        }
        if (needed && !settings.has(FLAT)) {
            diagnostics.warn("There is no column lgd or recovery, so every default loses 100% of its exposure. "
                    + remedy(portfolio));
        }
        return LGD.withDefault(settings.has(FLAT) ? settings.number(FLAT) : 1).numbers(portfolio);
    }

    private static String remedy(Table portfolio) {
        return portfolio.columns().stream()
                .filter(header -> LIKE_LGD.matcher(header).find() && !header.equalsIgnoreCase("lgd_sd"))
                .findFirst()
                .map(header -> "If '" + header + "' is meant, say columns: {"
                        + (header.toLowerCase(Locale.ROOT).contains("recov") ? "recovery" : "lgd") + ": " + header
                        + "} in the job's portfolio. Else give the model an lgd.")
                .orElse("Add the column, or give the model an lgd, such as lgd: 0.45 or lgd: 1.");
    }
}
