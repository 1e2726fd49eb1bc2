package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/**
 * An obligor's unconditional prospects.
 *
 * @param cumulative the probability of ending at or below each state but the best, from default upwards
 * @param today the state in which nothing has happened
 */
record Grade(List<Double> cumulative, int today) {
    /** Stands in for a row that was refused, so that the other checks can go on. */
    private static final Grade REFUSED = ofPd(0);

    static Grade ofPd(double pd) {
        return new Grade(List.of(pd + 0.0), 1);
    }

    double pd() {
        return cumulative.get(0);
    }

    /** Reads each row's grade: from its rating under migration, else from its PD or failing that its rating. */
    static List<Grade> read(
            Table portfolio,
            Settings settings,
            Optional<Transitions> transitions,
            boolean migrating,
            Diagnostics diagnostics,
            List<Fault> faults) {
        if (transitions.isPresent() && settings.has(Inputs.RATINGS)) {
            faults.add(new Fault(
                    settings.place(Inputs.RATINGS), "give ratings or transitions, not both: each sets the PDs."));
        }
        Map<String, Grade> byRating = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        transitions.ifPresent(matrix ->
                matrix.grades().forEach((rating, grade) -> byRating.put(rating, migrating ? grade : ofPd(grade.pd()))));
        if (settings.has(Inputs.RATINGS)) {
            RatingTable.read(settings.table(Inputs.RATINGS), Column.number("pd", Range.UNIT, "Default probability."))
                    .forEach((rating, pd) -> byRating.put(rating, ofPd(pd)));
        }
        boolean rated = !byRating.isEmpty();
        if (!(portfolio.has("pd") && !migrating) && !(rated && portfolio.has("rating"))) {
            faults.add(
                    new Fault(
                            portfolio.place(Table.HEADER, ""),
                            rated
                                    ? "the column 'rating' is missing. Add it, with each row's rating today."
                                    : "the column 'pd' is missing. Add it, or add 'rating' and give the model a ratings table."));
            return Collections.nCopies(portfolio.rows(), REFUSED);
        }
        if (rated && portfolio.has("pd")) {
            diagnostics.warn(
                    migrating
                            ? "The column pd is not used: under migration, PDs come from the transition matrix."
                            : "Rows with a pd use it; only the others take their PD from their rating.");
        }
        double[] pd = Inputs.PD.numbers(portfolio);
        List<String> ratings = Inputs.RATING.text(portfolio);
        List<Grade> grades = new ArrayList<>(pd.length);
        for (int row = 0; row < pd.length; row++) {
            Grade grade = migrating || Double.isNaN(pd[row]) ? byRating.get(ratings.get(row)) : ofPd(pd[row]);
            if (grade == null) {
                faults.add(
                        rated && portfolio.has("rating")
                                ? Fault.unknown(
                                        portfolio.place(row, "rating"), "rating", ratings.get(row), byRating.keySet())
                                : new Fault(
                                        portfolio.place(row, "pd"),
                                        "the cell is blank. Give the default probability."));
            }
            grades.add(grade == null ? REFUSED : grade);
        }
        return grades;
    }
}
