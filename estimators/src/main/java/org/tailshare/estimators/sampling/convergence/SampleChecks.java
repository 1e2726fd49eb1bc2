package org.tailshare.estimators.sampling.convergence;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Vectors;

/** Holds a sample against what is known without it. The batches all share one proposal, so they cannot show what it misses. */
public record SampleChecks(SamplingDesign design, LossSample sample, SampledRisks risks) {
    /** With fewer effective scenarios behind a measure, the batches' errors are themselves unreliable. */
    public static final double FEWEST_EFFECTIVE = 200;
    /** A figure that is this many errors from its known value is not noise. */
    private static final double ALARM = 5;
    /** What is missing matters if it would move a measure by this share of its standard error. */
    private static final double MATERIAL = 1.0 / 3;

    private static final double GROWTH = 4;
    private static final int FEWEST_HITS = 5;

    /** Returns the doubts that are quick to find. */
    public static List<SampleWarning> ofEffectiveScenarios(SampledRisks risks) {
        double fewest = risks.measures.stream()
                .mapToDouble(risks::effectiveScenarios)
                .min()
                .orElseThrow();
        return fewest < FEWEST_EFFECTIVE
                ? List.of(new SampleWarning(
                        FEWEST_EFFECTIVE / fewest,
                        String.format(
                                Locale.ROOT,
                                "The tail rests on only %.0f effective scenarios, so its figures and their errors are unreliable. Draw more.",
                                fewest)))
                : List.of();
    }

    /** The total and the sum of the contributions with own events integrated out estimate the same thing. */
    public List<SampleWarning> ofGaps(List<Figure> gaps) {
        List<Figure> totals = risks.figures();
        return IntStream.range(0, gaps.size())
                .filter(measure -> Math.abs(gaps.get(measure).value())
                        > ALARM * gaps.get(measure).scenarioError()
                                + MATERIAL * totals.get(measure).scenarioError()
                                + 1e-4 * Math.abs(totals.get(measure).value()))
                .mapToObj(measure -> new SampleWarning(
                        GROWTH,
                        String.format(
                                Locale.ROOT,
                                "For measure %d, the loans' own default probabilities give a total that differs from the sample's by %.3g, far beyond its error. Some defaults are drawn too seldom, so the figures are unreliable. Draw more.",
                                measure + 1,
                                -gaps.get(measure).value())))
                .toList();
    }

    /** Returns what the sample has missed. */
    public List<SampleWarning> ofMissedLosses() {
        return Stream.concat(belowFloors(design.holding(), risks).stream(), unseenPositions().stream())
                .distinct()
                .map(cause -> new SampleWarning(
                        GROWTH,
                        "The sample holds less than is known to come from " + cause
                                + ", so the tail is understated and its errors are unreliable. "
                                + (design.aims().tail()
                                        ? "Draw more, or use an exact estimator."
                                        : "Draw more, or use auto.")))
                .toList();
    }

    /** Returns what brings about each {@link StopLossBounds floor} that a holding's sample falls below. */
    public static List<String> belowFloors(HeldPortfolio holding, SampledRisks risks) {
        List<StopLossBounds.Floor> floors = StopLossBounds.of(holding);
        return risks.measures.stream()
                .filter(measure -> !measure.isMean())
                .flatMap(measure -> missed(risks, measure, floors).stream())
                .toList();
    }

    private static Optional<String> missed(SampledRisks risks, MeasureForm measure, List<StopLossBounds.Floor> floors) {
        Distribution loss = risks.distribution;
        double tail = 1 - measure.level().orElse(0.9);
        Figure risk = SampledRisks.figure(risks.replicates(measure));
        double[] weights = risks.excessWeights(measure, 0);
        for (double rarer : new double[] {1, 0.1, 0.01, 0.001, 0}) {
            double threshold = Math.max(0, loss.loss(loss.quantileAtom(1 - tail * rarer)));
            Figure found = SampledRisks.figure(IntStream.rangeClosed(0, BatchSchedule.BATCHES)
                    .mapToDouble(replicate -> stopLoss(risks.distribution(replicate), threshold))
                    .toArray());
            for (StopLossBounds.Floor floor : floors) {
                double missing = 0.99 * floor.beyond(threshold) - found.value() - ALARM * found.scenarioError();
                if (missing <= 0) {
                    continue;
                }
                int main = floor.main(threshold);
                double excess = floor.losses()[main] - threshold;
                // A quantile moves with the missing probability, a tail mean with the missing loss, a deviation with
                // its square.
                boolean material = measure.isQuantile()
                        ? missing / excess > MATERIAL * risks.interval(1 - tail).probabilityError() + 1e-4 * tail
                        : missing
                                        * (measure.level().isPresent()
                                                ? Math.abs(weights[weights.length - 1])
                                                : excess / (2 * Math.abs(risk.value())))
                                > MATERIAL * risk.scenarioError() + 1e-6 * Math.abs(risk.value());
                if (material) {
                    return Optional.of(floor.cause().apply(main));
                }
            }
        }
        return Optional.empty();
    }

    private static double stopLoss(Distribution loss, double threshold) {
        double sum = 0;
        for (int atom = loss.size() - 1; atom >= 0 && loss.loss(atom) > threshold; atom--) {
            sum += loss.probability(atom) * (loss.loss(atom) - threshold);
        }
        return sum;
    }

    /**
     * A model that shows no obligors does not say how large a name is. One that is hardly ever drawn may put all of its
     * expected loss in the tail.
     */
    private Optional<String> unseenPositions() {
        HeldPortfolio holding = design.holding();
        OptionalDouble least = risks.measures.stream()
                .filter(measure -> measure.level().isPresent() && !measure.isQuantile())
                .mapToDouble(measure ->
                        SampledRisks.figure(risks.replicates(measure)).scenarioError()
                                * (1 - measure.level().orElseThrow()))
                .min();
        if (!holding.isWhole()
                || holding.base().obligors().isPresent()
                || least.isEmpty()
                || holding.mean().isEmpty()) {
            return Optional.empty();
        }
        double[] means = holding.expectedLosses(design.workers());
        BatchSchedule schedule = sample.schedule;
        double[] hits = design.workers().sum("Checking the sample", schedule.tasks(), task -> {
            double[] own = new double[means.length];
            ScenarioGenerator.Simulator simulator = sample.generator.simulator(schedule, schedule.batch(task));
            schedule.forEachBlock(
                    task,
                    (indices, first) -> simulator.draw(
                            indices,
                            factors -> {},
                            (place, ratio, losses) -> IntStream.range(0, losses.size())
                                    .filter(entry -> losses.amount(entry) != 0)
                                    .forEach(entry -> own[losses.position(entry)]++)));
            return own;
        });
        return Arrays.stream(Vectors.highest(
                        1,
                        IntStream.range(0, means.length)
                                .mapToDouble(position ->
                                        hits[position] < FEWEST_HITS ? means[position] - least.orElseThrow() : 0)
                                .toArray()))
                .mapToObj(position -> "row " + (position + 1))
                .findFirst();
    }
}
