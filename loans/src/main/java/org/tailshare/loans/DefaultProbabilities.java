package org.tailshare.loans;

import java.util.List;
import java.util.Optional;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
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
        if (byRating.isPresent() && portfolio.has(column.name())) {
            diagnostics.warn("Rows with a pd use it; only the others take their PD from their rating.");
        }
        double[] pd = column.numbers(portfolio);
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
