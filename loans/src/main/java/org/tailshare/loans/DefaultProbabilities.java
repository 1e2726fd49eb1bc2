package org.tailshare.loans;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** Reads each row's PD: its own, or failing that its rating's. */
public final class DefaultProbabilities {
    /** The column of ratings. */
    public static final Column RATING = Column.text(
                    "rating", "Today's rating, looked up in the model's table. The agencies' scales match one another.")
            .onDemand();

    /** The column that marks the loans in default. */
    public static final Column DEFAULTED = Column.text(
                    "defaulted",
                    "Yes, true or 1 for a row that has defaulted: its PD is 100%, whatever its pd or rating.")
            .onDemand();

    /** The table of PDs by rating. */
    public static final Parameter RATINGS = Parameter.of(
                    "ratings", Parameter.Type.TABLE, "Default probabilities by rating, in columns rating and pd.")
            .optional();

    private DefaultProbabilities() {}

    /** Returns the table that the setting {@link #RATINGS} names, if any. */
    public static Optional<RatingTable> table(Settings settings) {
        return settings.has(RATINGS)
                ? Optional.of(RatingTable.read(
                        settings.table(RATINGS), Column.number("pd", Range.UNIT, "Default probability.")))
                : Optional.empty();
    }

    /** Returns the rows that the column {@link #DEFAULTED} marks. */
    public static BitSet defaulted(Table portfolio, Faults faults) {
        BitSet defaulted = new BitSet();
        List<String> cells = portfolio.has(DEFAULTED.name()) ? portfolio.text(DEFAULTED.name()) : List.of();
        for (int row = 0; row < cells.size(); row++) {
            if (DefaultMarks.isYes(cells.get(row))) {
                defaulted.set(row);
            } else if (!DefaultMarks.isNo(cells.get(row))) {
                faults.add(
                        portfolio.place(row, DEFAULTED.name()),
                        "'" + cells.get(row)
                                + "' does not say whether the row has defaulted. Give yes or no, or list the column under ignore.");
            }
        }
        return defaulted;
    }

    /** Reports a table of PDs by rating that no row needs, or says that only some do. */
    public static void reportOwnPds(
            Table portfolio, Column column, Settings settings, Parameter byRating, Diagnostics diagnostics) {
        if (!settings.has(byRating) || !portfolio.has(column.name())) {
            return;
        }
        if (Arrays.stream(column.numbers(portfolio)).anyMatch(Double::isNaN)) {
            diagnostics.note("Rows with a pd use it; only the others take their PD from their rating.");
        } else {
            diagnostics.doubt(Doubt.ofIdleSetting(settings, byRating, "every row has a pd of its own")
                    .orIgnore("the ratings should give the PDs", portfolio, List.of(column.name())));
        }
    }

    /** Returns the PDs, with the model's {@link #RATINGS} if it has them. */
    public static double[] read(
            Table portfolio, Column column, Settings settings, Diagnostics diagnostics, Faults faults) {
        reportOwnPds(portfolio, column, settings, RATINGS, diagnostics);
        return read(portfolio, column, table(settings), diagnostics, faults);
    }

    /** Returns the PDs. A row that is at fault gets 0, so that other checks can go on. */
    public static double[] read(
            Table portfolio, Column column, Optional<RatingTable> byRating, Diagnostics diagnostics, Faults faults) {
        boolean rated = byRating.isPresent() && portfolio.has(RATING.name());
        if (!portfolio.has(column.name()) && !rated) {
            faults.add(
                    portfolio.place(Table.HEADER, ""),
                    byRating.isPresent()
                            ? "the column 'rating' is missing. Add it, with each row's rating today."
                            : "the column 'pd' is missing. Add it or join a table that has it, or add 'rating' and give the model a ratings table.");
            return new double[portfolio.rows()];
        }
        double[] pd = column.numbers(portfolio);
        defaulted(portfolio, faults).stream().forEach(row -> pd[row] = 1);
        List<String> ratings = rated ? RATING.text(portfolio) : List.of();
        for (int row = 0; row < pd.length; row++) {
            if (Double.isNaN(pd[row]) && rated) {
                pd[row] = byRating.orElseThrow().value(ratings.get(row));
            }
            if (Double.isNaN(pd[row])) {
                pd[row] = 0;
                faults.add(
                        rated
                                ? byRating.orElseThrow()
                                        .scale()
                                        .unknown(portfolio.place(row, RATING.name()), ratings.get(row))
                                : new Fault(
                                        portfolio.place(row, column.name()),
                                        "the cell is blank. Give the default probability."));
            }
        }
        byRating.ifPresent(table -> table.scale().report(diagnostics));
        return pd;
    }
}
