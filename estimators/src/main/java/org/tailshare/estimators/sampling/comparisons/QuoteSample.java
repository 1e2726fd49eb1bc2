package org.tailshare.estimators.sampling.comparisons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Figure;
import org.tailshare.api.Quoter;
import org.tailshare.estimators.ExpectedLosses;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.convergence.SampleChecks;
import org.tailshare.estimators.sampling.convergence.SampleWarning;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/** Prices a loan on one sample of the book: a small one by Taylor's expansion, and any other by an {@link EventSplit}. */
final class QuoteSample {
    record Price(
            @Override List<Figure> marginal,
            @Override List<Figure> incremental,
            @Override List<String> warnings) implements Quoter.Quote {}

    final CommonScenarios scenarios;
    private final HeldPortfolio book;
    private final List<MeasureForm> measures;
    private final ThresholdSlopes slopes;
    private final OptionalDouble mean;

    QuoteSample(CommonScenarios scenarios) {
        this.scenarios = scenarios;
        book = scenarios.generator.holding;
        measures = scenarios.risks.measures;
        slopes = new ThresholdSlopes(scenarios.risks);
        mean = MeasureForm.useMean(measures) ? book.mean() : OptionalDouble.empty();
    }

    /**
     * Prices the last position of a model.
     *
     * @param factors the candidate's, in every scenario
     * @param obligor the candidate's in the book, with its losses there
     */
    Price price(HeldPortfolio candidate, double[][] factors, OptionalInt obligor, Supplier<GroupLosses> columns) {
        ConditionalLosses loan = candidate.obligors().orElseThrow().model;
        int position = candidate.positions.length - 1;
        double[] others = scenarios.totals.clone();
        obligor.ifPresent(existing -> columns.get().add(existing, -1, others));
        EventSplit split = new EventSplit(others, loan, position, factors);
        double added = mean.isPresent()
                ? ExpectedLosses.of(candidate.model).orElseThrow().of(position)
                : 0;
        Optional<Price> small = obligor.isEmpty() && loan.events() == 1
                ? expanded(
                        split.shares[0],
                        EventSplit.meanLosses(candidate, factors, position, 0, others.length),
                        loan.severityVariance(position),
                        added)
                : Optional.empty();
        return small.orElseGet(() -> {
            RandomStream random =
                    new RandomStream(scenarios.generator.randomness.apart(-1).seed(), 0);
            Obligors all = book.obligors().orElseThrow();
            double[][] without = split.others();
            obligor.ifPresent(existing -> IntStream.range(all.start(existing), all.start(existing + 1))
                    .forEach(at -> EventSplit.add(without, book, scenarios.factors(), all.position(at), random)));
            double[][] with = EventSplit.copy(without);
            EventSplit.add(with, candidate, factors, position, random);
            return compared(
                    split,
                    with,
                    without,
                    obligor.isEmpty() ? scenarios.risks : scenarios.risksOf(without, split.shares, measures, mean),
                    added);
        });
    }

    /** A loan with marginal risk c and loss l adds c − (l − c) / 2 × the slope of c in the threshold. */
    private Optional<Price> expanded(double[] pd, double[] losses, double severityVariance, double added) {
        double[] part = losses.clone();
        Vectors.multiply(part, pd);
        // E[X²] / E[X] over the scenarios, which lie mostly in the tail
        double sum = Vectors.dot(losses, pd);
        double size = (sum == 0 ? losses[0] : Vectors.dot(part, losses) / sum) * (1 + severityVariance);
        List<Figure> marginal = new ArrayList<>();
        List<Figure> incremental = new ArrayList<>();
        for (int measure = 0; measure < measures.size(); measure++) {
            if (!slopes.isSmall(measure, size)
                    || !(slopes.isSmooth(measure) || measures.get(measure).isMean())) {
                return Optional.empty();
            }
            double body = measures.get(measure).bodyWeight() * added;
            double[] first = scenarios.contribution(slopes.differences.smoothed.get(measure), part);
            if (!slopes.differences.isSmall(measure, first[0] + body, added)) {
                return Optional.empty();
            }
            marginal.add(figure(scenarios.contribution(measures.get(measure), part), body));
            incremental.add(slopes.differences.withRounding(
                    measure,
                    figure(
                            Vectors.plus(
                                    first,
                                    (first[0] - size) / 2,
                                    scenarios.contribution(slopes.slopes.get(measure), part)),
                            body),
                    added));
        }
        return Optional.of(new Price(marginal, incremental, List.of()));
    }

    private static Figure figure(double[] replicates, double known) {
        return SampledRisks.figure(
                Arrays.stream(replicates).map(sampled -> sampled + known).toArray());
    }

    private Price compared(EventSplit split, double[][] with, double[][] without, SampledRisks before, double added) {
        SampledRisks after = scenarios.risksOf(
                with,
                split.shares,
                measures,
                mean.stream().map(known -> known + added).findFirst());
        List<Figure> marginal = new ArrayList<>();
        for (MeasureForm measure : measures) {
            double[] sums = new double[BatchSchedule.BATCHES + 1];
            for (int event = 0; event + 1 < with.length; event++) {
                double[] part = Vectors.plus(with[event], -1, without[event]);
                double[] shares = split.shares[event];
                Arrays.setAll(part, s -> part[s] * shares[s]);
                Vectors.addTo(sums, 1, scenarios.contribution(before, measure, part, without[event]));
            }
            marginal.add(figure(sums, measure.bodyWeight() * added));
        }
        double[][] changes = slopes.differences.between(after, before);
        return new Price(
                marginal,
                IntStream.range(0, changes.length)
                        .mapToObj(measure ->
                                slopes.differences.withRounding(measure, SampledRisks.figure(changes[measure]), added))
                        .toList(),
                SampleChecks.ofEffectiveScenarios(after).stream()
                        .map(SampleWarning::warning)
                        .toList());
    }
}
