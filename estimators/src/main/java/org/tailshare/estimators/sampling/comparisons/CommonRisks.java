package org.tailshare.estimators.sampling.comparisons;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.aiming.Aim;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Doubts;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.estimators.sampling.scenarios.MixtureComponent;
import org.tailshare.estimators.sampling.scenarios.Proposal;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.units.KeyedBook;

/**
 * The risks of many related losses on one sample, so that their differences are precise. The sample is aimed at the book and at the
 * pieces that the losses are made from. A loss that it still serves badly gets a run of its own.
 *
 * @param knowsMeans whether the losses' books know their expected losses
 */
record CommonRisks(Run run, SeparateRuns separate, boolean knowsMeans) {
    /** Each piece's ways cost time in every scenario. */
    static final int MOST_PIECES = 64;

    /** The share of the pieces' ways. */
    private static final double OF_PIECES = 0.6;

    private static final int MOST_TASKS = 256;

    /**
     * Returns each loss's risks.
     *
     * @param totals given the sample, each loss's value in every scenario
     */
    List<List<Sampled>> of(
            int losses,
            IntFunction<KeyedBook> books,
            IntFunction<Optional<Sampled>> means,
            Stream<KeyedBook> pieces,
            Function<CommonScenarios, IntFunction<double[]>> totals) {
        Design design = run.design;
        if (losses == 0) {
            return List.of();
        }
        if (run.round.scenarios() > design.options.kept()) {
            return separate.ofBooks(losses, books, knowsMeans, run.round.scenarios());
        }
        List<MeasureForm> forms = knowsMeans
                ? design.measures
                : design.measures.stream().map(MeasureForm::withoutKnownMean).toList();
        CommonScenarios scenarios = design.goals.tail() ? aimedAt(pieces, forms) : CommonScenarios.of(run.sample);
        IntFunction<double[]> values = totals.apply(scenarios);
        // In a small sample, few are enough to show that a loss is among those that it is aimed at.
        double fewest = Math.min(Doubts.FEWEST_EFFECTIVE, scenarios.losses.length / (double) MOST_PIECES);
        int each = (losses - 1) / MOST_TASKS + 1;
        double[][] results = design.workers.gather("Measuring each part", (losses - 1) / each + 1, task -> {
            List<Sampled> found = new ArrayList<>();
            for (int at = task * each; at < Math.min(losses, (task + 1) * each); at++) {
                SampledRisks risks = new SampledRisks(scenarios.lossOf(values.apply(at)), forms, means.apply(at));
                found.addAll(
                        risks.fewestEffective() < fewest && Aim.isPossible(design.book.book)
                                ? Collections.nCopies(forms.size(), Sampled.exact(Double.NaN))
                                : risks.all());
            }
            return Sampled.packed(found);
        });
        List<List<Sampled>> all = IntStream.range(0, losses)
                .mapToObj(at -> Sampled.unpacked(results[at / each], at % each * forms.size(), forms.size()))
                .collect(Collectors.toCollection(ArrayList::new));
        int[] weak = IntStream.range(0, losses)
                .filter(at -> Double.isNaN(all.get(at).get(0).value()))
                .toArray();
        List<List<Sampled>> own = separate.ofBooks(
                weak.length, at -> books.apply(weak[at]), knowsMeans, design.goals.tail() ? run.round.scenarios() : 0);
        IntStream.range(0, weak.length).forEach(at -> all.set(weak[at], own.get(at)));
        return all;
    }

    private CommonScenarios aimedAt(Stream<KeyedBook> pieces, List<MeasureForm> forms) {
        Design design = run.design;
        List<MixtureComponent> ways = pieces.limit(MOST_PIECES)
                .map(piece -> new Aim(new Impacts(piece), forms, design.options.randomness(), Workers.SEQUENTIAL))
                .flatMap(aim -> Proposal.sharing(1, aim.mainWays()).stream())
                .toList();
        ScenarioGenerator generator = design.generator.with(design.generator.proposal.mixedWith(OF_PIECES, ways));
        return CommonScenarios.draw(generator, run.sample.schedule(), design.book.select(), design.workers);
    }
}
