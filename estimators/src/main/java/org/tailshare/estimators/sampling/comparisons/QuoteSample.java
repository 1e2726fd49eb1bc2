package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Figure;
import org.tailshare.api.Workers;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.contributions.ContributionPass;
import org.tailshare.estimators.sampling.contributions.DrawnPrices;
import org.tailshare.estimators.sampling.contributions.KnownMeans;
import org.tailshare.estimators.sampling.contributions.PositionGroups;
import org.tailshare.estimators.sampling.contributions.Price;
import org.tailshare.estimators.sampling.contributions.Split;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.distribution.SampledLoss;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.distribution.WeightCurves;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.numerics.Vectors;

/** One sample of a book, on which candidates are priced. Any thread may use it. */
final class QuoteSample {
    /** A slice of a candidate so thin that it moves no loss off an atom. */
    private static final double SLICE = 0x1p-70;

    /** What a candidate adds under each measure, and to the expected loss; and whether the sample serves the book with it. */
    record Prices(List<Figure> marginal, List<Figure> incremental, Figure mean, boolean isServed) {}

    final CommonScenarios scenarios;
    private final Design design;

    /** By whether means are known. */
    private final Map<Boolean, Increments> bases = new ConcurrentHashMap<>();

    QuoteSample(CommonScenarios scenarios, Design design) {
        this.scenarios = scenarios;
        this.design = design;
    }

    /** The last measure is the mean. Only changes are wanted, so the sample's own mean does for the book's. */
    private Increments base(SampledLoss loss, boolean knowsMeans) {
        List<MeasureForm> forms = Stream.concat(design.weightings().stream(), Stream.of(MeasureForm.MEAN))
                .map(MeasureForm::of)
                .map(form -> knowsMeans ? form : form.withoutKnownMean())
                .toList();
        Optional<Sampled> mean =
                Optional.of(Sampled.exact(loss.distribution.mean())).filter(any -> knowsMeans);
        return new Increments(loss, forms, mean, design.options.usualPrecision());
    }

    Prices price(Candidate candidate) {
        double[] rest = candidate.isWhole()
                ? new double[scenarios.losses.length]
                : scenarios.without(scenarios.column(candidate.held));
        double[] before = candidate
                .redrawn
                .map(unit -> Vectors.plus(rest, 1, scenarios.column(unit)))
                .orElse(scenarios.losses);
        double[] with = Vectors.plus(rest, 1, scenarios.column(candidate.after));
        Increments base = candidate.redrawn.isPresent()
                ? base(scenarios.lossOf(before), candidate.means.isPresent())
                : bases.computeIfAbsent(candidate.means.isPresent(), known -> base(scenarios.loss, known));

        int[] own = {candidate.position()};
        PositionGroups groups = PositionGroups.of(IntStream.rangeClosed(0, own[0])
                .map(position -> position == own[0] ? 0 : -1)
                .toArray());
        Optional<KnownMeans> known = candidate.means.map(ExactMeans::new);
        Sampled mean = known.map(means -> means.of(own)).orElse(Sampled.exact(0));
        CommonScenarios after = scenarios.with(with);
        Increments.Pass pass = base.pass(after, new Impacts(candidate.after), groups, known, Workers.SEQUENTIAL);
        DrawnPrices control = new DrawnPrices(pass.pass, List.of(own));
        double[] column = after.columns(candidate.after, List.of(own), Optional.of(control))[0];

        // Through a rule, the candidate may change what others lose.
        double[] withoutOwn = after.without(column);
        double[] ofOthers = Vectors.plus(withoutOwn, -1, before);
        boolean changesOthers = Vectors.largest(ofOthers) > 1e-9 * Vectors.largest(with);
        List<Sampled> increments = pass.firstOrder(0);
        boolean isServed = true;
        if (changesOthers || !pass.isSmall(0, own, mean)) {
            SampledRisks plain = base.plain;
            SampledRisks joint = new SampledRisks(
                    scenarios.lossOf(with),
                    plain.measures,
                    known.map(any -> plain.givenMean().plus(1, mean)));
            increments =
                    pass.whole(0, changesOthers ? new int[0] : own, joint, 1, measure -> control.of(measure, 0), mean);
            isServed = !base.isFarFrom(joint);
        }

        List<Sampled> found = increments;
        int measures = design.measures.size();
        Split slice = slice(candidate, base, groups, withoutOwn);
        return new Prices(
                IntStream.range(0, measures)
                        .mapToObj(measure -> base.chosen(
                                measure,
                                form -> slice.tables
                                        .get(0)[form][0]
                                        .combine(Figure.of(SLICE), (figure, size) -> figure / size)
                                        .combine(
                                                weighted(base, form, before, changesOthers ? ofOthers : new double[0]),
                                                Double::sum)))
                        .toList(),
                IntStream.range(0, measures)
                        .mapToObj(measure ->
                                base.figure(measure, found, found.get(measures).value()))
                        .toList(),
                found.get(measures).figure(),
                isServed);
    }

    /** Returns Euler's contribution of a thin slice. */
    private Split slice(Candidate candidate, Increments base, PositionGroups groups, double[] losses) {
        double[] scales = Arrays.stream(groups.groups())
                .mapToDouble(group -> group < 0 ? 1 : SLICE)
                .toArray();
        Impacts impacts = new Impacts(candidate.after.with(candidate.after.book.scaled(scales)));
        return new ContributionPass(
                        ContributionPass.Subject.of(impacts, scenarios.generator, true),
                        base.rows,
                        Price.EULER,
                        groups.groups())
                .split(
                        scenarios.with(losses),
                        List.of(groups),
                        false,
                        candidate.means.map(means -> new ExactMeans(Vectors.times(SLICE, means))),
                        Workers.SEQUENTIAL);
    }

    /** Returns E[X·w(L)] as drawn, for a change X in each scenario or in none. */
    private Figure weighted(Increments base, int measure, double[] losses, double[] changes) {
        WeightCurves curves = base.rows.curves;
        double[] batches = new double[BatchSchedule.BATCHES];
        for (int batch = 0, s = 0; s < changes.length; batch++) {
            for (int end = s + scenarios.schedule().batchSize(batch); s < end; s++) {
                batches[batch] += batches.length
                        * scenarios.probability(s)
                        * changes[s]
                        * curves.weight(curves.piece(losses[s]), measure, losses[s]);
            }
        }
        return Sampled.ofBatches(batches).figure();
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record ExactMeans(@Override double[] byPosition) implements KnownMeans {
        @Override
        public Sampled of(int[] positions) {
            return Sampled.exact(
                    Arrays.stream(Vectors.picked(byPosition, positions)).sum());
        }

        @Override
        public double[] deviations(int batch) {
            return new double[0];
        }
    }
}
