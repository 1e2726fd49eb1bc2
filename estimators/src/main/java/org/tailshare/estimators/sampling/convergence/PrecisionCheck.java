package org.tailshare.estimators.sampling.convergence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.distribution.SampledRisks;

/**
 * How precise a round's tables are, and how many times more scenarios would make them precise enough.
 *
 * <p>Errors fall as 1/√n, so the growth is (error / target)², raised to the power 4/3 where VaR contributions are
 * averaged over a narrow window.
 */
final class PrecisionCheck {
    /** A window's own effect is plain to see once it makes the error this many times that of sampling. */
    private static final double VISIBLE = 1.25;

    /** A narrow window shrinks as n^(−1/4), so the variance within it falls only as n^(−3/4). */
    private static final double WINDOW_POWER = 4.0 / 3;

    /**
     * One measure's errors, from sampling alone and with the effect of its window.
     *
     * @param widening how many times wider its window may become; 0 if it has none
     */
    private record Errors(TableErrors sampling, TableErrors whole, double widening) {
        boolean isBent() {
            return whole.worst() > VISIBLE * sampling.worst();
        }
    }

    private final List<Errors> measures = new ArrayList<>();
    private final double target;

    /** Takes the risks that the tables were split by, and the largest loss of any one obligor. */
    PrecisionCheck(SampledRisks risks, List<List<Contribution>> tables, double largestLoss, double target) {
        this.target = target;
        List<Figure> figures = risks.figures();
        for (int measure = 0; measure < risks.measures.size(); measure++) {
            MeasureForm form = risks.measures.get(measure);
            TableErrors sampling = TableErrors.of(risks.distribution, figures, tables, measure, Figure::scenarioError);
            measures.add(
                    tables.isEmpty() || !risks.isAveraged(form)
                            ? new Errors(sampling, sampling, 0)
                            : new Errors(
                                    sampling,
                                    TableErrors.of(
                                            risks.distribution,
                                            figures,
                                            tables,
                                            measure,
                                            figure -> figure.standardError().orElse(0)),
                                    risks.widening(form.level().orElseThrow(), largestLoss)));
        }
    }

    private static TableErrors judged(Errors errors, QuantileWindow window) {
        return window == QuantileWindow.ROUGH ? errors.sampling() : errors.whole();
    }

    /** Returns the errors of the noisiest table, as they count towards the precision. */
    TableErrors worst(QuantileWindow window) {
        return measures.stream()
                .map(errors -> judged(errors, window))
                .max(Comparator.comparingDouble(TableErrors::worst))
                .orElseThrow();
    }

    /** Returns how many times more scenarios are needed if the window changes from one kind to another. */
    double growth(QuantileWindow from, QuantileWindow to) {
        double growth = 0;
        for (Errors errors : measures) {
            boolean narrows = from == QuantileWindow.WIDE && to != from && errors.widening() > 0;
            double variance = Math.pow((from != to ? errors.sampling() : judged(errors, to)).worst() / target, 2);
            if (errors.widening() > 0) {
                double change = narrows
                        ? 1 / errors.widening()
                        : to == QuantileWindow.WIDE && to != from ? errors.widening() : 1;
                variance = Math.pow(variance / change, to == QuantileWindow.WIDE ? 1 : WINDOW_POWER);
            }
            growth = Math.max(growth, variance);
        }
        return growth;
    }

    /** Returns whether some contributions are too noisy, and their window can be widened. */
    boolean wantsWiderWindow() {
        return measures.stream()
                .anyMatch(errors -> errors.widening() > 1 && errors.sampling().worst() > target);
    }

    /** Returns whether a window has a visible effect on the contributions. */
    boolean isBent() {
        return measures.stream().anyMatch(Errors::isBent);
    }
}
