package org.tailshare.estimators.sampling.convergence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.contributions.CurvatureCorrection;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.distribution.Widening;

/**
 * How precise a round's tables are, and how many times more scenarios would make them precise enough.
 *
 * <p>Errors fall as 1/√n, so the growth is (error / target)², raised to the power 4/3 where VaR contributions are
 * averaged over a window.
 */
final class PrecisionCheck {
    /** A window's own effect is plain to see once it makes the error this many times that of sampling. */
    private static final double VISIBLE = 1.25;

    /** A window shrinks as n^(−1/4), so the variance within it falls only as n^(−3/4). */
    static final double WINDOW_POWER = 4.0 / 3;

    /** Beyond this variance over the target's, the next round is so much larger that its window is much narrower. */
    private static final double NEARLY_ENOUGH = 2;

    /** About this share of the square of a window's effect outlasts a step. */
    private static final double KEPT_EFFECT = 0.75;

    static final double MOST_SLACK = 4;

    /**
     * One measure's errors, from sampling alone and with the effect of its window.
     *
     * @param effect the window's alone, in the table where it is largest
     * @param widening empty if the measure has no window
     */
    private record Errors(TableErrors sampling, TableErrors whole, double effect, Optional<Widening> widening) {
        boolean isBent() {
            return whole.worst() > VISIBLE * sampling.worst();
        }

        /** Returns how many times less variance a window has than a narrow one. */
        double width(QuantileWindow window) {
            double times = window.isWide()
                    ? widening.map(known -> known.times(window.share())).orElse(1.0)
                    : 1;
            return times > 1 && window.isCorrected() ? times / CurvatureCorrection.VARIANCE : times;
        }
    }

    private final List<Errors> measures = new ArrayList<>();
    private final double target;
    private final RoundSizes sizes;

    /** Takes the risks that the tables were split by. */
    PrecisionCheck(SamplingDesign design, SampledRisks risks, List<List<Contribution>> tables) {
        target = design.options().precision().orElse(Double.POSITIVE_INFINITY);
        sizes = new RoundSizes(design);

        double largestLoss = design.holding().largestLoss();
        List<Figure> figures = risks.figures();
        for (int measure = 0; measure < risks.measures.size(); measure++) {
            MeasureForm form = risks.measures.get(measure);
            TableErrors sampling = TableErrors.of(risks.distribution, figures, tables, measure, Figure::scenarioError);
            measures.add(
                    tables.isEmpty() || !risks.isAveraged(form)
                            ? new Errors(sampling, sampling, 0, Optional.empty())
                            : new Errors(
                                    sampling,
                                    TableErrors.of(risks.distribution, figures, tables, measure, PrecisionCheck::whole),
                                    TableErrors.ofTables(risks.distribution, tables, measure, PrecisionCheck::effect),
                                    Optional.of(risks.widening(form.level().orElseThrow(), largestLoss))));
        }
    }

    private static double whole(Figure figure) {
        return figure.standardError().orElse(0);
    }

    private static double effect(Figure figure) {
        return Math.sqrt(Math.max(0, Math.pow(whole(figure), 2) - Math.pow(figure.scenarioError(), 2)));
    }

    private static TableErrors judged(Errors errors, QuantileWindow window) {
        return window.isRough() ? errors.sampling() : errors.whole();
    }

    /** Returns the errors of the noisiest table, as they count towards the precision. */
    TableErrors worst(QuantileWindow window) {
        return measures.stream()
                .map(errors -> judged(errors, window))
                .max(Comparator.comparingDouble(TableErrors::worst))
                .orElseThrow();
    }

    /** Returns how many times more scenarios are needed if the window changes from one to another. */
    double growth(QuantileWindow from, QuantileWindow to) {
        boolean keepsEffect = from.equals(to) && !(to.isWide() && isFarFromTarget());
        if (keepsEffect && to.isWide() && sizes.growsInSteps()) {
            return largest(this::growthInStep);
        }
        return largest(errors -> {
            double variance = variance(keepsEffect ? judged(errors, to) : errors.sampling());
            return errors.widening().isPresent() ? growthInWindow(variance, errors, from, to) : variance;
        });
    }

    /** The scenarios that are split already keep their window, and so its noise and most of its effect. */
    private double growthInStep(Errors errors) {
        double whole = variance(errors.whole());
        double effect = whole - variance(errors.sampling());
        return whole <= 1
                ? whole
                : Math.max(whole, (whole - effect) / Math.max(1 - KEPT_EFFECT * effect, 1 - KEPT_EFFECT));
    }

    /** Takes a variance over the target's. */
    private static double growthInWindow(double variance, Errors errors, QuantileWindow from, QuantileWindow to) {
        double inNext = variance * errors.width(from) / errors.width(to);
        // Widening takes out more noise than its share, which makes up for the narrowing that follows.
        return to.isWide() && !from.isWide() ? inNext : Math.pow(inNext, WINDOW_POWER);
    }

    /** Returns whether some contributions are too noisy, and their window can be widened. */
    boolean wantsWiderWindow() {
        return measures.stream()
                .anyMatch(errors -> errors.width(QuantileWindow.WIDE) > 1
                        && errors.sampling().worst() > target);
    }

    /** Returns whether a window has a visible effect on the contributions. */
    boolean isBent() {
        return measures.stream().anyMatch(Errors::isBent);
    }

    /** Returns whether sampling alone is so far from the target that it decides the next round. */
    boolean isFarFromTarget() {
        return largest(errors -> variance(errors.sampling())) > NEARLY_ENOUGH;
    }

    /** Returns whether every table meets the precision, and no window has a visible effect. */
    boolean isSettled(QuantileWindow window) {
        return worst(window).worst() <= target && !isBent();
    }

    /** Returns the largest effect of a window, over the target. */
    double windowEffect() {
        return largest(Errors::effect) / target;
    }

    /** Returns whether a window has less noise than a narrow one for some measure. */
    boolean isBetterThanNarrow(QuantileWindow window) {
        return largest(errors -> errors.width(window)) > 1;
    }

    /** Returns for each measure how many times its variance may grow, and still meet the target once the sample has grown. */
    List<Double> slacks(double growth) {
        return measures.stream()
                .map(errors -> errors.widening().isPresent()
                        ? 1
                        : Math.max(1, Math.min(MOST_SLACK, growth / variance(errors.sampling()) / sizes.margin())))
                .toList();
    }

    /** Returns a variance over the target's. */
    private double variance(TableErrors errors) {
        return Math.pow(errors.worst() / target, 2);
    }

    private double largest(ToDoubleFunction<Errors> value) {
        return measures.stream().mapToDouble(value).max().orElseThrow();
    }
}
