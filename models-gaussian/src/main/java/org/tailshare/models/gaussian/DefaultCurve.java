package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.DefaultProbabilities;
import org.tailshare.loans.Faults;
import org.tailshare.loans.RatingScale;

/**
 * The probability of default by each time. The hazard is constant between the known points, and stays so beyond the last.
 *
 * <p>So ln(1 − PD(t)) is linear in t between the points.
 *
 * @param years increasing, and above 0
 * @param cumulative the probability of default by each of those
 */
record DefaultCurve(List<Double> years, List<Double> cumulative) {
    private static final List<Double> ONE_YEAR = List.of(1.0);
    private static final Pattern HEADER =
            Pattern.compile("(?i)(?:y|yr|year)?[ _]?(\\d+(?:[.,]\\d+)?)[ _-]?(?:y|yrs?|years?)?");

    /** Returns 1 − (1 − pd)^t. */
    static DefaultCurve ofYearly(double pd) {
        return new DefaultCurve(ONE_YEAR, List.of(pd));
    }

    double at(double time) {
        int next = 0;
        while (next + 1 < years.size() && years.get(next) < time) {
            next++;
        }
        double start = next == 0 ? 0 : years.get(next - 1);
        double before = next == 0 ? 0 : cumulative.get(next - 1);
        if (time <= start) {
            return before;
        }
        if (time == years.get(next) || cumulative.get(next) == 1) {
            return cumulative.get(next);
        }
        double share = (time - start) / (years.get(next) - start);
        return -Math.expm1((1 - share) * Math.log1p(-before) + share * Math.log1p(-cumulative.get(next)));
    }

    /** Reads each row's curve from its rating. A row that is at fault gets one of zeros, so that other checks can go on. */
    static List<DefaultCurve> ofRatings(
            Table portfolio, Settings settings, Horizon horizon, Diagnostics diagnostics, Faults faults) {
        Stream.of(DefaultProbabilities.RATINGS, LatentInputs.TRANSITIONS)
                .filter(settings::has)
                .forEach(other -> faults.add(
                        settings.place(other),
                        "give " + other.name() + " or default-curves, not both: each sets the PDs."));
        LabelledMatrix matrix =
                LabelledMatrix.ofChances(settings.table(Horizon.DEFAULT_CURVES), Range.UNIT, diagnostics);
        List<DefaultCurve> curves = read(matrix, horizon);
        if (!portfolio.has(DefaultProbabilities.RATING.name())) {
            throw new InputException(
                    portfolio.place(Table.HEADER, ""),
                    "the column 'rating' is missing. Add it, with each row's rating in default-curves.");
        }
        double[] own = LatentInputs.PD.numbers(portfolio);
        if (Arrays.stream(own).anyMatch(pd -> pd < 1)) {
            diagnostics.doubt(Doubt.at(
                            portfolio.place(Table.HEADER, LatentInputs.PD.name()),
                            "both this column and default-curves give the PDs.")
                    .orIgnore("the curves hold", portfolio, List.of(LatentInputs.PD.name()))
                    .orElse("If the column does, remove default-curves."));
        }
        BitSet defaulted = DefaultProbabilities.defaulted(portfolio, faults);
        RatingScale scale = new RatingScale(matrix.table.name(), matrix.rowLabels);
        List<String> ratings = DefaultProbabilities.RATING.text(portfolio);
        List<DefaultCurve> ofRows = new ArrayList<>();
        for (int row = 0; row < ratings.size(); row++) {
            if (defaulted.get(row) || own[row] == 1) {
                ofRows.add(ofYearly(1));
                continue;
            }
            OptionalInt place = scale.find(ratings.get(row));
            if (place.isEmpty()) {
                faults.add(scale.unknown(portfolio.place(row, "rating"), ratings.get(row)));
            }
            ofRows.add(place.isPresent() ? curves.get(place.getAsInt()) : ofYearly(0));
        }
        scale.report(diagnostics);
        diagnostics.note("Between the years of default-curves, the hazard of default is constant.");
        return ofRows;
    }

    private static List<DefaultCurve> read(LabelledMatrix matrix, Horizon horizon) {
        List<Double> years = years(matrix);
        if (years.isEmpty() || years.get(years.size() - 1) < horizon.years()) {
            throw new InputException(
                    matrix.table.place(Table.HEADER, ""),
                    "the curves end before the horizon. Add a column for " + Range.format(horizon.years())
                            + " years or more.");
        }
        Faults faults = new Faults();
        List<DefaultCurve> curves = new ArrayList<>();
        for (int row = 0; row < matrix.rowLabels.size(); row++) {
            List<Double> cumulative = new ArrayList<>();
            for (int column = 0; column < years.size(); column++) {
                cumulative.add(matrix.get(row, column));
                if (Double.isNaN(matrix.get(row, column))) {
                    faults.add(
                            matrix.place(row, column), "the cell is blank. Give the probability of default by then.");
                } else if (column > 0 && matrix.get(row, column) < matrix.get(row, column - 1)) {
                    faults.add(
                            matrix.place(row, column),
                            "this is less than the year before. Give cumulative probabilities, not each year's own.");
                }
            }
            curves.add(new DefaultCurve(years, List.copyOf(cumulative)));
        }
        faults.throwIfAny();
        return curves;
    }

    private static List<Double> years(LabelledMatrix matrix) {
        List<Double> years = new ArrayList<>();
        for (String label : matrix.columnLabels) {
            Matcher header = HEADER.matcher(label);
            double year = header.matches() ? Double.parseDouble(header.group(1).replace(',', '.')) : Double.NaN;
            if (!(year > (years.isEmpty() ? 0 : years.get(years.size() - 1)))) {
                throw new InputException(
                        matrix.table.place(Table.HEADER, label),
                        "each header after the first must be a number of years above the one before, as in 1, 2, 5 or 1Y, 2Y, 5Y. Rename it, or list it under ignore.");
            }
            years.add(year);
        }
        return List.copyOf(years);
    }
}
