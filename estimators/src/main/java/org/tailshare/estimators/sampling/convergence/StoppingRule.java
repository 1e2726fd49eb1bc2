package org.tailshare.estimators.sampling.convergence;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Range;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.sampling.contributions.Experiment;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;

/** Judges whether a sample is large enough, and says what the user should know about it. */
public record StoppingRule(Experiment experiment, LossSample sample, Distribution loss) {
    /** A position or group is judged against at least this share of its table's mean absolute row. */
    private static final double PART_FLOOR = 0.01;
    /** A measure is judged against at least this share of the loss's standard deviation. */
    private static final double MEASURE_FLOOR = 0.01;
    /** With fewer effective scenarios beyond a level, the batches' errors are themselves unreliable. */
    private static final double FEWEST_IN_TAIL = 200;
    /** A table with a larger relative error earns a warning even if no precision was asked for. */
    private static final double NOISY = 0.1;
    /** The next round aims this much beyond the target, so that it is seldom followed by another. */
    private static final double MARGIN = 1.2;

    private static final double LARGEST_GROWTH = 256;
    private static final long FEWEST_TO_STOP = 16_384;
    /** A book this large is nearly granular, so its batches are well behaved, and its scenarios are dear. */
    private static final int LARGE_BOOK = 100_000;

    /** Returns a first size at which even plain sampling puts some scenarios in every tail. */
    public static long firstRound(Experiment experiment) {
        double tail = experiment.scheme().weighted() ? 1 : thinnestTail(experiment.measures());
        return Math.min(
                experiment.options().cap(),
                Math.max(experiment.options().scenarios(), (long) (2 * FEWEST_IN_TAIL / tail)));
    }

    private static double thinnestTail(List<Weighting> measures) {
        return 1
                - measures.stream()
                        .mapToDouble(measure -> measure.level().orElse(0))
                        .max()
                        .orElse(0);
    }

    /** Returns the size of the next round; or empty if this is the last, after reporting on it. */
    public OptionalLong nextRound(List<Figure> risks, List<List<Contribution>> tables) {
        long scenarios = sample.schedule.scenarios();
        double error = worstError(risks, tables);
        double inTail = sample.whole.effectiveScenarios(loss.quantileAtom(1 - thinnestTail(experiment.measures())));
        SamplingOptions options = experiment.options();
        double growth = Math.max(
                Math.pow(error / options.precision().orElse(Double.POSITIVE_INFINITY), 2), FEWEST_IN_TAIL / inTail);
        if (scenarios < FEWEST_TO_STOP
                && experiment.model().positions() < LARGE_BOOK) { // Batches this small are skewed.
            growth = Math.max(growth, (double) FEWEST_TO_STOP / scenarios);
        }
        if (options.precision().isPresent() && growth > 1 && scenarios < options.cap()) {
            long wanted = (long) (scenarios * Math.min(LARGEST_GROWTH, MARGIN * growth));
            return OptionalLong.of(Math.min(options.cap(), (wanted / 1024 + 1) * 1024));
        }
        Diagnostics diagnostics = experiment.diagnostics();
        diagnostics.record("scenarios", (double) scenarios);
        diagnostics.record("effective sample size", Math.rint(sample.whole.effectiveScenarios(0)));
        diagnostics.record("effective scenarios in the tail", Math.rint(inTail));
        diagnostics.record("relative standard error of the noisiest table", error);
        if (error > options.precision().orElse(NOISY)) {
            diagnostics.warn(String.format(
                    Locale.ROOT,
                    "After %,d scenarios the noisiest table still has a relative standard error of %.3g%%, and rows that no scenario hit show as 0. Raise %s.",
                    scenarios,
                    100 * error,
                    options.precision().isPresent() ? "max-scenarios" : "scenarios, or set a precision"));
        }
        if (inTail < FEWEST_IN_TAIL) {
            diagnostics.warn(String.format(
                    Locale.ROOT,
                    "The tail rests on only %.0f effective scenarios%s, so its figures and their errors are unreliable. Draw more.",
                    inTail,
                    sample.scheme.weighted() ? " (the weights are degenerate)" : ""));
        }
        experiment
                .measures()
                .forEach(measure -> measure.level()
                        .ifPresent(
                                level -> reportStep(level, measure.traits().contains(Weighting.Trait.SUBADDITIVITY))));
        return OptionalLong.empty();
    }

    /** Where the level lies within sampling error of a step between heavy atoms, the error is a jump, not a spread. */
    private void reportStep(double level, boolean continuous) {
        int atom = loss.quantileAtom(level);
        double error = (1 - level) / Math.sqrt(sample.whole.effectiveScenarios(atom));
        for (int lower = Math.max(0, atom - 1); lower <= atom && lower + 1 < loss.size(); lower++) {
            if (Math.abs(loss.probabilityAbove(lower) - (1 - level)) < 3 * error
                    && Math.max(loss.probability(lower), loss.probability(lower + 1)) > 6 * error) {
                String message = String.format(
                        Locale.ROOT,
                        "The level %s lies within sampling error of a step, so VaR is either %.6g or %.6g. Figures that jump there (var, tce, ec and small increments) may be off by more than their standard errors.",
                        Range.format(level),
                        loss.loss(lower),
                        loss.loss(lower + 1));
                if (continuous) {
                    experiment.diagnostics().note(message);
                } else {
                    experiment.diagnostics().warn(message);
                }
            }
        }
    }

    public static double deviation(Distribution loss) {
        double mean = loss.mean();
        return Math.sqrt(IntStream.range(0, loss.size())
                .mapToDouble(atom -> loss.probability(atom) * Math.pow(loss.loss(atom) - mean, 2))
                .sum());
    }

    private double worstError(List<Figure> risks, List<List<Contribution>> tables) {
        double floor = MEASURE_FLOOR * deviation(loss);
        double worst = 0;
        for (int measure = 0; measure < risks.size(); measure++) {
            worst = Math.max(worst, relativeError(risks.get(measure), floor));
            for (List<Contribution> table : tables) {
                worst = Math.max(worst, tableError(table, measure, floor));
            }
        }
        return worst;
    }

    /** Factor terms come in all sizes and signs, so they are judged against the whole of the mean absolute row. */
    private static double tableError(List<Contribution> table, int measure, double measureFloor) {
        double sum = 0;
        int rows = 0;
        for (Contribution row : table) {
            if (row.measure() == measure && !row.subtotal()) {
                sum += Math.abs(row.figure().value());
                rows++;
            }
        }
        double meanRow = Math.max(sum, measureFloor) / rows;
        double squares = 0;
        for (Contribution row : table) {
            if (row.measure() == measure && !row.subtotal()) {
                double error = relativeError(row.figure(), row.driver().isEmpty() ? PART_FLOOR * meanRow : meanRow);
                squares += error * error;
            }
        }
        return rows == 0 ? 0 : Math.sqrt(squares / rows);
    }

    private static double relativeError(Figure figure, double floor) {
        double scale = Math.max(Math.abs(figure.value()), floor);
        return scale == 0 ? 0 : figure.scenarioError() / scale;
    }
}
