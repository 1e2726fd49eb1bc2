package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.DefaultProbabilities;
import org.tailshare.loans.Faults;
import org.tailshare.loans.RatingTable;

/**
 * An obligor's unconditional prospects.
 *
 * @param cumulative the probability of ending at or below each state but the best, from default upwards
 * @param today the state in which nothing has happened
 */
record RatingProbabilities(List<Double> cumulative, int today) {
    /** Stands in for a row that was refused, so that the other checks can go on. */
    private static final RatingProbabilities REFUSED = ofPd(0);

    static RatingProbabilities ofPd(double pd) {
        return new RatingProbabilities(List.of(pd + 0.0), 1);
    }

    double pd() {
        return cumulative.get(0);
    }

    /** Reads each row's grade: from its rating under migration, else from its PD or failing that its rating. */
    static List<RatingProbabilities> read(
            Table portfolio,
            Settings settings,
            Optional<Transitions> transitions,
            boolean migrating,
            Diagnostics diagnostics,
            Faults faults) {
        if (transitions.isPresent() && settings.has(DefaultProbabilities.RATINGS)) {
            faults.add(
                    settings.place(DefaultProbabilities.RATINGS),
                    "give ratings or transitions, not both: each sets the PDs.");
        }
        if (migrating) {
            return ofRatings(portfolio, transitions.orElseThrow(), diagnostics, faults);
        }
        Optional<RatingTable> byRating = transitions
                .map(matrix -> new RatingTable(
                        matrix.ratings(),
                        matrix.grades().stream().map(RatingProbabilities::pd).toList()))
                .or(() -> DefaultProbabilities.table(settings));
        return Arrays.stream(DefaultProbabilities.read(portfolio, LatentInputs.PD, byRating, diagnostics, faults))
                .mapToObj(RatingProbabilities::ofPd)
                .toList();
    }

    private static List<RatingProbabilities> ofRatings(
            Table portfolio, Transitions matrix, Diagnostics diagnostics, Faults faults) {
        if (!portfolio.has("rating")) {
            faults.add(
                    portfolio.place(Table.HEADER, ""),
                    "the column 'rating' is missing. Add it, with each row's rating today.");
            return Collections.nCopies(portfolio.rows(), REFUSED);
        }
        if (portfolio.has("pd")) {
            diagnostics.warn("The column pd is not used: under migration, PDs come from the transition matrix.");
        }
        List<String> ratings = DefaultProbabilities.RATING.text(portfolio);
        List<RatingProbabilities> grades = new ArrayList<>(ratings.size());
        for (int row = 0; row < ratings.size(); row++) {
            OptionalInt place = matrix.ratings().find(ratings.get(row));
            if (place.isEmpty()) {
                faults.add(matrix.ratings().unknown(portfolio.place(row, "rating"), ratings.get(row)));
            }
            grades.add(place.isPresent() ? matrix.grades().get(place.getAsInt()) : REFUSED);
        }
        matrix.ratings().report(diagnostics);
        return grades;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        // Written out, since linking the generated methods slows every start.
        return other instanceof RatingProbabilities that && today == that.today && cumulative.equals(that.cumulative);
    }

    @Override
    public int hashCode() {
        return 31 * cumulative.hashCode() + today;
    }
}
