package org.tailshare.estimators.sampling.comparisons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.convergence.SampleChecks;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/**
 * The risk ρ(L) − ρ(L − X) that each group, with loss X, adds. The way depends on how large the group is against the
 * scale of the tail.
 *
 * <ul>
 *   <li>A small one has an {@link IncrementExpansion}.
 *   <li>A larger one is taken out of every scenario with an {@link EventSplit}.
 *   <li>Any other group is taken out as it was drawn. Its Euler contribution, which is more precise, is the control.
 *   <li>If the tail then lies where the sample is thin, the rest of the book gets a sample of its own.
 * </ul>
 */
public final class IncrementalRisks {

    /** A group that moves a tail by this many scales, or a hedge that may, may leave the book with other ways to lose. */
    private static final double FAR = 2.5;

    private final SubPortfolioRisks comparisons;
    private final SamplingDesign design;
    private final int[] groups;
    private final Buckets members;
    private final CommonScenarios scenarios;
    private final ThresholdSlopes slopes;
    private final RiskDifferences differences;
    private final Optional<double[]> means;
    private final Optional<Obligors> obligors;
    private final int measures;
    private final IncrementExpansion expansion;

    public IncrementalRisks(SubPortfolioRisks comparisons, int[] groups) {
        this.comparisons = comparisons;
        design = comparisons.design();
        this.groups = groups;
        members = new Buckets(groups);
        scenarios = new CommonScenarios(comparisons.sample(), design);
        slopes = new ThresholdSlopes(scenarios.risks);
        differences = slopes.differences;
        means = comparisons.groupMeans(groups, members.size());
        obligors = design.holding().obligors();
        measures = design.measures().size();
        expansion =
                new IncrementExpansion(design, comparisons.sample(), slopes, new GroupParts(groups, members.size()));
    }

    /** Returns [measure][group]. */
    public Figure[][] figures() {

        double[][] survey = GroupLosses.survey(scenarios, groups, members.size(), design.workers());
        Figure[][] figures = new Figure[measures][members.size()];
        IntStream.Builder tooLarge = IntStream.builder();
        IntStream.range(0, members.size())
                .forEach(group -> expansion
                        .of(group, members.items(group), obligorOf(group).isPresent(), survey[0][group], mean(group))
                        .ifPresentOrElse(
                                found -> IntStream.range(0, measures)
                                        .forEach(measure -> figures[measure][group] = found[measure]),
                                () -> tooLarge.add(group)));
        int[] large = tooLarge.build().toArray();
        List<Integer> far = new ArrayList<>();
        for (boolean single : new boolean[] {true, false}) {
            int[] some = Arrays.stream(large)
                    .filter(group -> obligorOf(group).isPresent() == single)
                    .toArray();
            IntUnaryOperator column = group -> single ? obligorOf(group).orElseThrow() : group;
            int[] columnOf = single
                    ? IntStream.range(0, groups.length)
                            .map(obligors.isPresent() ? obligors.get()::of : any -> 0)
                            .toArray()
                    : groups;
            for (int[] round : GroupLosses.rounds(scenarios, some, group -> survey[1][group])) {
                BitSet wanted = new BitSet();
                Arrays.stream(round).map(column).forEach(wanted::set);
                GroupLosses columns = new GroupLosses(scenarios, columnOf, wanted, design.workers());
                List<RiskReplicates> found = RiskReplicates.all(
                        design.workers(),
                        "Taking out each group",
                        round.length,
                        item -> single ? byEvents(round[item], columns) : asDrawn(round[item], columns));
                for (int item = 0; item < round.length; item++) {
                    fill(round[item], found.get(item).replicates(), figures);
                    if (!found.get(item).trusted()) {
                        far.add(round[item]);
                    }
                }
            }
        }
        for (int row = 0; row < measures; row++) {
            int measure = row;
            Arrays.setAll(
                    figures[measure], group -> differences.withRounding(measure, figures[measure][group], mean(group)));
        }
        rerun(far, figures);
        return figures;
    }

    /** Returns the group's obligor, if it has only one and that can be drawn afresh. */
    private OptionalInt obligorOf(int group) {
        int[] positions = members.items(group);
        return obligors.stream()
                .filter(all -> design.aims().tail()
                        && Arrays.stream(positions).allMatch(position -> all.of(position) == all.of(positions[0])))
                .filter(all -> EventSplit.suits(design.holding(), all, all.of(positions[0])))
                .mapToInt(all -> all.of(positions[0]))
                .findFirst();
    }

    private double mean(int group) {
        return means.map(known -> known[group]).orElse(0.0);
    }

    private OptionalDouble meanOfAll(double less) {
        return means.isPresent()
                ? OptionalDouble.of(design.holding().mean().orElseThrow() - less)
                : OptionalDouble.empty();
    }

    private RiskReplicates byEvents(int group, GroupLosses columns) {
        Obligors all = obligors.orElseThrow();
        int obligor = obligorOf(group).orElseThrow();
        double[] others = scenarios.totals.clone();
        columns.add(obligor, -1, others);
        EventSplit split = new EventSplit(others, all.model, members.item(members.start(group)), scenarios.factors());
        RandomStream random =
                new RandomStream(scenarios.generator.randomness.apart(-1).seed(), group);
        double[][] without = split.others();
        IntStream.range(all.start(obligor), all.start(obligor + 1))
                .map(all::position)
                .filter(position -> groups[position] != group)
                .forEach(position -> EventSplit.add(without, design.holding(), scenarios.factors(), position, random));
        double[][] with = EventSplit.copy(without);
        Arrays.stream(members.items(group))
                .forEach(position -> EventSplit.add(with, design.holding(), scenarios.factors(), position, random));
        SampledRisks rest = scenarios.risksOf(without, split.shares, design.measures(), meanOfAll(mean(group)));
        return new RiskReplicates(
                differences.between(scenarios.risksOf(with, split.shares, design.measures(), meanOfAll(0)), rest),
                isCovered(group, rest));
    }

    /** Returns the replicates of each measure's difference, and then of the smoothed one less its first-order part. */
    private RiskReplicates asDrawn(int group, GroupLosses columns) {
        double[] part = new double[scenarios.totals.length];
        columns.add(group, 1, part);
        SampledRisks whole = scenarios.risks;
        SampledRisks rest = scenarios.risksOf(Vectors.plus(scenarios.totals, -1, part), meanOfAll(mean(group)));
        double[][] rows = Arrays.copyOf(differences.between(whole, rest), 2 * measures);
        for (int measure = 0; measure < measures; measure++) {
            MeasureForm form = differences.smoothed.get(measure);
            double body = form.bodyWeight() * mean(group);
            rows[measures + measure] = Arrays.stream(Vectors.plus(
                            RiskDifferences.between(whole, rest, form), -1, scenarios.contribution(form, part)))
                    .map(second -> second - body)
                    .toArray();
        }
        return new RiskReplicates(rows, isCovered(group, rest));
    }

    /** Returns whether the sample can be trusted with the tail of the book without a group. */
    private boolean isCovered(int group, SampledRisks rest) {
        double gains = obligors.map(all -> Arrays.stream(members.items(group))
                        .mapToDouble(position -> Math.max(0, -all.model.loss(position, 0)))
                        .sum())
                .orElse(0.0);
        Distribution whole = scenarios.risks.distribution;
        boolean near = IntStream.range(0, measures).allMatch(measure -> {
            double moved = design.measures().get(measure).level().stream()
                    .map(at -> whole.loss(whole.quantileAtom(at))
                            - rest.distribution.loss(rest.distribution.quantileAtom(at)))
                    .sum();
            return Math.max(Math.abs(moved), gains) <= FAR * slopes.scales[measure];
        });
        return members.size() == 1
                || (SampleChecks.ofEffectiveScenarios(rest).isEmpty()
                        && (near
                                || (design.holding().wrapped.isEmpty()
                                        && SampleChecks.belowFloors(without(group), rest)
                                                .isEmpty())));
    }

    private HeldPortfolio without(int group) {
        return design.holding()
                .restrictedTo(IntStream.range(0, groups.length)
                        .filter(position -> groups[position] != group)
                        .toArray());
    }

    private void fill(int group, double[][] rows, Figure[][] figures) {
        for (int measure = 0; measure < measures; measure++) {
            Figure direct = SampledRisks.figure(rows[measure]);
            figures[measure][group] = direct;
            if (rows.length > measures
                    && design.holding().base().obligors().isPresent()
                    && design.aims().tail()
                    && differences.isSmall(measure, direct.value(), mean(group))) {
                Figure corrected = expansion.euler[measure][group].combine(
                        SampledRisks.figure(rows[measures + measure]), Double::sum);
                // A group that is seldom struck has a direct error that is itself too uncertain to go by.
                boolean wellDrawn = direct.scenarioError() < 0.05 * Math.abs(direct.value());
                figures[measure][group] =
                        wellDrawn && direct.scenarioError() < corrected.scenarioError() ? direct : corrected;
            }
        }
    }

    private void rerun(List<Integer> far, Figure[][] figures) {
        IntFunction<HeldPortfolio> rest = item -> without(far.get(item));
        if (!design.aims().tail() || far.size() > SubPortfolioRisks.MOST_AIMS) {
            comparisons.doubt(Collections.nCopies(far.size(), new RiskReplicates(new double[0][], false)), rest, 4);
            return;
        }
        List<Figure> whole = scenarios.risks.figures();
        Figure[][] without = RiskReplicates.figures(comparisons.separately(far.size(), rest), measures);
        for (int measure = 0; measure < measures; measure++) {
            for (int item = 0; item < far.size(); item++) {
                figures[measure][far.get(item)] =
                        whole.get(measure).combine(without[measure][item], (all, part) -> all - part);
            }
        }
    }
}
