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
    private static final double WINDOW_POWER = 4.0 / 3;

    /** A wide window is resized to give its own effect this share of the target, if that is outside the next bounds. */
    private static final double AIMED_EFFECT = 0.55;

    private static final double LEAST_EFFECT = 0.2;
    private static final double MOST_EFFECT = 0.65;
    private static final double MOST_FORESEEN_EFFECT = 0.8;

    /** The effect is read from a window twice as wide, which may reach a kink. So one round changes the width by at most this factor. */
    private static final double LARGEST_RESIZING = 2;

    /** An effect that does not fall with the width then leads to a narrow window within a few rounds. */
    private static final double SMALLEST_NARROWING = 0.8;

    /** To lose an effect of this many times the target, narrowing adds more noise than correcting does. */
    private static final double WORTH_CORRECTING = 1.5;

    /** A corrected window may be this many times as wide as a plain one. */
    private static final double CORRECTED_OVER_PLAIN = 1.8;

    /** Beyond this variance over the target's, the next round is so much larger that its window is much narrower. */
    private static final double NEARLY_ENOUGH = 2;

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
    private final double margin;

    /** A wrapper's rules bend contributions smoothly. In a plain book only a large name bends them, and by a step. */
    private final boolean mayCorrect;

    /** Takes the risks that the tables were split by. */
    PrecisionCheck(SamplingDesign design, SampledRisks risks, List<List<Contribution>> tables) {
        target = design.options().precision().orElse(Double.POSITIVE_INFINITY);
        margin = new RoundSizes(design).margin();
        mayCorrect = design.holding().wrapped.isPresent() && !design.generator().isShared();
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
        return largest(errors -> {
            double variance = variance(keepsEffect ? judged(errors, to) : errors.sampling());
            return errors.widening().isPresent() ? growthInWindow(variance, errors, from, to) : variance;
        });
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
    private boolean isFarFromTarget() {
        return largest(errors -> variance(errors.sampling())) > NEARLY_ENOUGH;
    }

    /**
     * Returns the window that should follow a wide one: corrected or narrower if its own effect leaves too little of the target to sampling,
     * and wider if it has hardly any and many more scenarios are needed.
     */
    QuantileWindow resized(QuantileWindow wide) {
        if (worst(wide).worst() <= target && !isBent()) {
            return wide;
        }

        boolean far = isFarFromTarget();
        // The effect goes with the width squared, so it falls as 1/√n.
        double effect = largest(Errors::effect) / target / (far ? Math.sqrt(margin * growth(wide, wide)) : 1);
        // In a run that is far from its end, a change of width changes the size, and that the width again.
        double factor = Math.pow(AIMED_EFFECT / effect, far ? 1 / (2 * WINDOW_POWER) : 0.5);
        if (effect > (far ? MOST_FORESEEN_EFFECT : MOST_EFFECT)) {
            QuantileWindow narrower = narrowed(wide, factor);
            return largest(errors -> errors.width(narrower)) > 1 ? narrower : QuantileWindow.NARROW;
        }
        QuantileWindow wider = wide.times(Math.min(LARGEST_RESIZING, factor));
        return far && effect < LEAST_EFFECT && growth(wide, wider) < growth(wide, wide) ? wider : wide;
    }

    /**
     * Returns a window with the effect of one that is some times as wide. Correcting it may cost less noise than that narrowing. A
     * larger effect leaves a larger remainder, so it may be narrowed somewhat as well.
     */
    private QuantileWindow narrowed(QuantileWindow wide, double factor) {
        return mayCorrect && !wide.isCorrected() && largest(Errors::effect) > WORTH_CORRECTING * target
                ? wide.corrected().times(Math.min(1, CORRECTED_OVER_PLAIN * Math.max(1 / LARGEST_RESIZING, factor)))
                : wide.times(Math.max(1 / LARGEST_RESIZING, Math.min(SMALLEST_NARROWING, factor)));
    }

    /** Returns for each measure how many times its variance may grow, and still meet the target once the sample has grown. */
    List<Double> slacks(double growth) {
        return measures.stream()
                .map(errors -> errors.widening().isPresent()
                        ? 1
                        : Math.max(1, Math.min(MOST_SLACK, growth / variance(errors.sampling()) / margin)))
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
