package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.distribution.QuantileInterval;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.numerics.Vectors;

/**
 * A change in a measure's weights that the batches cannot show: another bandwidth, the next atom, or a small move of the
 * quantile where the density is uneven. Contributions are computed for the change too, and their errors are widened by as much of it as is not noise.
 *
 * @param multiple the error for each unit of the change
 */
record QuantileSensitivity(int measure, Weighting change, double multiple, Kind kind) {
    private static final double ROUNDING = 1e-12;

    /** How the change enters the error. */
    enum Kind {
        /** The batches' spread holds it on average, so it is only a floor. */
        FLOOR,
        /** It is sampling error that the batches do not show. */
        STEP,
        /** It is the bias of a window, and is kept apart from the sampling error. */
        WINDOW
    }

    static List<QuantileSensitivity> of(SampledRisks risks) {
        List<QuantileSensitivity> all = new ArrayList<>();
        Distribution whole = risks.distribution;
        for (int measure = 0; measure < risks.measures.size(); measure++) {
            MeasureForm form = risks.measures.get(measure);
            if (form.level().isEmpty()) {
                continue;
            }
            double level = form.level().orElseThrow();
            QuantileInterval interval = risks.interval(level);
            if (!form.isQuantile() && interval.isUneven()) {
                double[] span = interval.span();
                all.add(new QuantileSensitivity(
                        measure,
                        loss -> Vectors.plus(
                                weightsScaled(loss, form, span[1]), -1, weightsScaled(loss, form, span[0])),
                        0.25,
                        Kind.FLOOR));
                // A jump on one side can hide behind the steady change, which a second difference cancels.
                all.add(new QuantileSensitivity(
                        measure,
                        loss -> Vectors.plus(
                                Vectors.plus(weightsScaled(loss, form, span[1]), 1, weightsScaled(loss, form, span[0])),
                                -2,
                                weightsScaled(loss, form, 1)),
                        0.25,
                        Kind.FLOOR));
            }
            if (!form.mayJump()) {
                continue;
            }
            // The bias goes with the bandwidth squared. A smooth loss lets the window be doubled, which shows it far
            // better.
            double other = risks.isWide(level) ? 2 : 0.5;
            Weighting resized = loss -> form.weightsLessResized(loss, other);
            if (risks.isCorrected(form)) {
                all.add(new QuantileSensitivity(measure, new CurvatureCorrection(form).remainder(), 1, Kind.WINDOW));
            } else if (risks.isAveraged(form) || (!form.isQuantile() && Vectors.length(resized.weights(whole)) > 0)) {
                all.add(new QuantileSensitivity(measure, resized, 1 / Math.abs(1 - other * other), Kind.WINDOW));
            } else if (risks.whole.isRepeated(whole.quantileAtom(level))
                    || interval.step().isPresent()) {
                int index = measure;
                interval.rival()
                        .ifPresent(rival -> all.add(new QuantileSensitivity(
                                index,
                                loss -> Vectors.plus(
                                        weightsAt(loss, form, rival.loss(), interval.value),
                                        -1,
                                        weightsAt(loss, form, interval.value, rival.loss())),
                                1 / (rival.errors() + 0.9),
                                Kind.STEP)));
            }
        }
        return all;
    }

    /** Returns a measure's weights with the tail scaled until the level just falls into an atom, on the side of another. */
    private static double[] weightsAt(Distribution loss, MeasureForm form, double at, double towards) {
        double level = form.level().orElseThrow();
        int atom = Vectors.highest(
                1,
                IntStream.range(0, loss.size())
                        .mapToDouble(other -> 1 / Math.abs(loss.loss(other) - at))
                        .toArray())[0];
        return weightsScaled(
                loss,
                form,
                (1 - level) / (loss.probabilityAbove(atom) + (towards > at ? 0.001 : 0.999) * loss.probability(atom)));
    }

    /** Returns the weights that give a measure's contributions if the tail is some times as likely as the sample has it. */
    private static double[] weightsScaled(Distribution loss, MeasureForm form, double scale) {
        Distribution scaled = QuantileInterval.withTailScaled(loss, form.level().orElseThrow(), scale);
        double[] weights = form.measure().weights(scaled);
        double ratio = 0;
        for (int atom = 0; atom < weights.length; atom++) {
            // There are only two ratios. Rounding must not make more, or a few steps would be fitted as a curve.
            double own = scaled.probability(atom) / loss.probability(atom);
            ratio = Math.abs(own - ratio) > ROUNDING * own ? own : ratio;
            weights[atom] = (weights[atom] - form.bodyWeight()) * ratio;
        }
        return weights;
    }

    boolean isSameWindowEffect(QuantileSensitivity other) {
        return kind == Kind.WINDOW
                && other.kind == Kind.WINDOW
                && measure == other.measure
                && multiple == other.multiple;
    }

    Figure widened(Figure contribution, Figure found) {
        if (kind == Kind.FLOOR) {
            double floor = multiple * Math.abs(found.value());
            return floor > contribution.scenarioError() ? Figure.of(contribution.value(), floor) : contribution;
        }
        double beyondNoise = Math.pow(found.value(), 2) - 4 * Math.pow(found.scenarioError(), 2);
        if (!(beyondNoise > 0)) {
            return contribution;
        }
        double error = multiple * Math.sqrt(beyondNoise);
        return kind == Kind.WINDOW
                ? contribution.plusError(error)
                : Figure.of(contribution.value(), Math.hypot(contribution.scenarioError(), error));
    }
}
