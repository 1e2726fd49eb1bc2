package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Distribution;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Figure;
import org.tailshare.api.Projections;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.contributions.Experiment;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.proposal.DesignPoints;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.estimators.sampling.scenarios.MeasuredLoss;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Buckets;

/**
 * The risk of other losses than the portfolio's, all on common scenarios. A sample aimed at the portfolio's tail may miss
 * theirs, so it is drawn again from a mixture that is aimed at each of them too.
 */
public record SubPortfolioRisks(Experiment experiment, LossSample sample) {
    /** With more losses than this, the mixture has only the portfolio's tail and the model's own law. */
    public static final int MOST_AIMS = 40;

    public Figure[][] standAlone(int[] groups, List<int[]> coalitions) {
        Buckets members = new Buckets(groups);
        IntFunction<int[]> positions = coalition -> Arrays.stream(coalitions.get(coalition))
                .flatMap(group -> Arrays.stream(members.items(group)))
                .sorted()
                .toArray();
        Figure[][] figures = new Figure[experiment.measures().size()][coalitions.size()];
        int[] open = IntStream.range(0, coalitions.size())
                .filter(coalition -> coalitions.get(coalition).length > 1
                        || !fillExactly(positions.apply(coalition), figures, coalition))
                .toArray();
        if (open.length == 0) {
            return figures;
        }
        Stream<int[]> aims = open.length <= MOST_AIMS
                ? Arrays.stream(open).mapToObj(positions)
                : IntStream.range(0, members.size() <= MOST_AIMS ? members.size() : 0)
                        .mapToObj(members::items);
        ScenarioGenerator scheme = widened(aims.map(held -> DesignPoints.of(experiment.model(), held)));
        if (!experiment.keeps(sample)) {
            return fill(
                    figures, open, oneByOne(scheme, open.length, item -> MeasuredLoss.of(positions.apply(open[item]))));
        }
        CommonScenarios scenarios = scenarios(scheme);
        boolean singles = Arrays.stream(open).allMatch(coalition -> coalitions.get(coalition).length == 1);
        double[] often = singles && open.length > MOST_AIMS
                ? GroupLosses.survey(scenarios, groups, members.size(), experiment.workers())[1]
                : new double[members.size()];
        for (int[] round : singles
                ? GroupLosses.rounds(
                        scenarios, open, coalition -> often[coalitions.get(coalition)[0]])
                : List.of(open)) {
            BitSet wanted = new BitSet();
            Arrays.stream(round)
                    .flatMap(coalition -> Arrays.stream(coalitions.get(coalition)))
                    .forEach(wanted::set);
            GroupLosses columns = new GroupLosses(scenarios, groups, wanted, experiment.workers());
            Figure[][] found = CommonScenarios.figures(
                    experiment.workers(), "Measuring sub-portfolios", round.length, figures.length, item -> {
                        double[] losses = new double[scenarios.totals.length];
                        Arrays.stream(coalitions.get(round[item])).forEach(group -> columns.add(group, 1, losses));
                        return scenarios.risks(losses);
                    });
            fill(figures, round, found);
        }
        return figures;
    }

    private static Figure[][] fill(Figure[][] figures, int[] coalitions, Figure[][] found) {
        for (int measure = 0; measure < figures.length; measure++) {
            for (int item = 0; item < coalitions.length; item++) {
                figures[measure][coalitions[item]] = found[measure][item];
            }
        }
        return figures;
    }

    /** Draws the same scenarios again for each loss, which is slow but keeps none of them. */
    private Figure[][] oneByOne(ScenarioGenerator scheme, int losses, IntFunction<MeasuredLoss> target) {
        experiment
                .diagnostics()
                .note(
                        "There are more scenarios than keep-scenarios, so each sub-portfolio or set of factors takes a pass of its own.");
        List<List<Figure>> risks = IntStream.range(0, losses)
                .mapToObj(item -> new LossSample(scheme, sample.schedule, target.apply(item), experiment.workers())
                        .risks(experiment.measures()))
                .toList();
        return IntStream.range(0, experiment.measures().size())
                .mapToObj(measure ->
                        risks.stream().map(figures -> figures.get(measure)).toArray(Figure[]::new))
                .toArray(Figure[][]::new);
    }

    /** Nothing, or one obligor that can only default with a certain loss, has at most two outcomes and needs no sample. */
    private boolean fillExactly(int[] positions, Figure[][] figures, int coalition) {
        Optional<Distribution> exact = positions.length == 0
                ? Optional.of(Distribution.exact(new double[] {0}, new double[] {1}))
                : twoPoint(positions);
        exact.ifPresent(loss -> IntStream.range(0, figures.length)
                .forEach(measure -> figures[measure][coalition] =
                        Figure.of(loss.risk(experiment.measures().get(measure).weights(loss)), 0)));
        return exact.isPresent();
    }

    private Optional<Distribution> twoPoint(int[] positions) {
        BoundModel model = experiment.model();
        Optional<Obligors> alone = model.capability(ConditionalLosses.class)
                .map(conditional -> new Obligors(conditional, model.positions(), positions))
                .filter(one -> one.size() == 1 && one.events == 1 && one.count[0] == 1 && one.isDiscrete(0));
        return alone.flatMap(one -> model.capability(Projections.class).map(projections -> {
            double[] mean = new double[1];
            projections
                    .project(positions)
                    .apply(new BitSet())
                    .evaluate(new double[model.factors().size()][1], mean);
            double loss = one.loss[0][0];
            double pd = loss == 0 ? 0 : mean[0] / loss;
            return pd <= 0 || pd >= 1
                    ? Distribution.exact(new double[] {mean[0]}, new double[] {1})
                    : loss > 0
                            ? Distribution.exact(new double[] {0, loss}, new double[] {1 - pd, pd})
                            : Distribution.exact(new double[] {loss, 0}, new double[] {pd, 1 - pd});
        }));
    }

    public Figure[][] risksOf(List<FactorFunction> functions) {
        ScenarioGenerator scheme = widened(functions.stream()
                .limit(MOST_AIMS)
                .map(function -> new DesignPoints(experiment.model().factors(), function)));
        if (!experiment.keeps(sample)) {
            return oneByOne(scheme, functions.size(), item -> MeasuredLoss.of(functions.get(item)));
        }
        CommonScenarios scenarios = scenarios(scheme);
        return CommonScenarios.figures(
                experiment.workers(),
                "Measuring factors",
                functions.size(),
                experiment.measures().size(),
                item -> {
                    double[] losses = new double[scenarios.totals.length];
                    for (int task = 0; task < scenarios.schedule.tasks(); task++) {
                        ScenarioGenerator.Simulator simulator =
                                scenarios.scheme.simulator(scenarios.schedule, scenarios.schedule.batch(task));
                        scenarios.forEachBlock(task, (indices, first) -> {
                            double[] values = new double[indices.length];
                            functions.get(item).evaluate(simulator.factors(indices), values);
                            System.arraycopy(values, 0, losses, first, values.length);
                        });
                    }
                    return scenarios.risks(losses);
                });
    }

    private ScenarioGenerator widened(Stream<DesignPoints> aims) {
        return sample.scheme.weighted()
                ? sample.scheme.with(sample.scheme.proposal.widened(
                        aims.map(design -> Proposal.aimed(design, experiment.measures(), false, true))
                                .toList()))
                : sample.scheme;
    }

    private CommonScenarios scenarios(ScenarioGenerator scheme) {
        return new CommonScenarios(
                scheme.weighted() ? new LossSample(scheme, sample.schedule, experiment.workers()) : sample, experiment);
    }
}
