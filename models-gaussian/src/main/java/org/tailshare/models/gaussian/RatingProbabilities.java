package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
import org.tailshare.loans.RatingScale;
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

    /** Returns these prospects with another PD. The chances of the other states keep their proportions. */
    RatingProbabilities withPd(double own) {
        if (pd() == 1) {
            return this;
        }
        return new RatingProbabilities(
                cumulative.stream()
                        .map(upTo -> upTo == 1 ? 1 : Math.min(1, own + (1 - own) * ((upTo - pd()) / (1 - pd()))))
                        .toList(),
                today);
    }

    /** Returns the prospects of an obligor in default. It counts as entering that state, so that its loss is certain. */
    static RatingProbabilities inDefault(int states) {
        return new RatingProbabilities(Collections.nCopies(states - 1, 1.0), states - 1);
    }

    double pd() {
        return cumulative.get(0);
    }

    /** Reads each row's grade: from its rating and any PD of its own under migration, else from its PD or failing that its rating. */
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
        DefaultProbabilities.reportOwnPds(portfolio, LatentInputs.PD, settings, LatentInputs.TRANSITIONS, diagnostics);
        double[] pds = transitions
                .map(matrix -> new RatingTable(
                        matrix.ratings(),
                        matrix.grades().stream().map(RatingProbabilities::pd).toList()))
                .map(byRating -> DefaultProbabilities.read(
                        portfolio, LatentInputs.PD, Optional.of(byRating), diagnostics, faults))
                .orElseGet(() -> DefaultProbabilities.read(portfolio, LatentInputs.PD, settings, diagnostics, faults));
        return Arrays.stream(pds).mapToObj(RatingProbabilities::ofPd).toList();
    }

    private static List<RatingProbabilities> ofRatings(
            Table portfolio, Transitions matrix, Diagnostics diagnostics, Faults faults) {
        if (!portfolio.has("rating")) {
            faults.add(
                    portfolio.place(Table.HEADER, ""),
                    "the column 'rating' is missing. Add it, with each row's rating today.");
            return Collections.nCopies(portfolio.rows(), REFUSED);
        }
        double[] own = LatentInputs.PD.numbers(portfolio);
        BitSet defaulted = DefaultProbabilities.defaulted(portfolio, faults);
        RatingProbabilities inDefault = inDefault(matrix.states().size());
        List<String> ratings = DefaultProbabilities.RATING.text(portfolio);
        List<RatingProbabilities> grades = new ArrayList<>(ratings.size());
        for (int row = 0; row < ratings.size(); row++) {
            OptionalInt place = matrix.ratings().find(ratings.get(row));
            if (defaulted.get(row) || own[row] == 1 || (place.isEmpty() && RatingScale.isDefault(ratings.get(row)))) {
                grades.add(inDefault);
            } else if (place.isEmpty()) {
                faults.add(matrix.ratings().unknown(portfolio.place(row, "rating"), ratings.get(row)));
                grades.add(REFUSED);
            } else {
                RatingProbabilities ofRating = matrix.grades().get(place.getAsInt());
                grades.add(Double.isNaN(own[row]) ? ofRating : ofRating.withPd(own[row]));
            }
        }
        if (portfolio.has(LatentInputs.PD.name())) {
            diagnostics.note(
                    "A row's own pd takes the place of its rating's, and its other moves keep their proportions.");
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
