package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.contributions.Experiment;
import org.tailshare.estimators.sampling.convergence.StoppingRule;

/**
 * The risk that each of many groups adds, without running the engine again for each.
 *
 * <p>It is the group's Euler contribution, which is precise, less a second-order term from the same scenarios with the
 * group taken out. That term is about (the group's loss / twice the portfolio's deviation) of the first, and is left out
 * where this is below a fifth of the first's standard error.
 */
public record Increments(Experiment experiment, CommonScenarios scenarios, Distribution loss) {
    private static final double NEGLIGIBLE = 0.2;

    public Figure[][] of(int[] groups, Figure[][] euler) {
        int count = euler[0].length;
        double[][] survey = GroupLosses.survey(scenarios, groups, count, experiment.workers());
        double[] sizes = survey[0];
        experiment
                .model()
                .capability(ConditionalLosses.class)
                .ifPresent(conditional -> IntStream.range(0, groups.length) // A rare default may not have been seen.
                        .forEach(position -> sizes[groups[position]] = Math.max(
                                sizes[groups[position]],
                                Math.abs(conditional.loss(position, 0)) / conditional.count(position))));
        double deviation = StoppingRule.deviation(loss);
        int[] large = IntStream.range(0, count)
                .filter(group -> sizes[group] == 0
                        || Arrays.stream(euler)
                                .anyMatch(row -> sizes[group] * Math.abs(row[group].value())
                                        >= 2
                                                * deviation
                                                * NEGLIGIBLE
                                                * row[group].standardError().orElseThrow()))
                .toArray();
        double low = loss.loss(0);
        double high = loss.loss(loss.size() - 1);
        CommonScenarios.Binned base = scenarios.new Binned(scenarios.totals, low, high, true);
        for (int[] round : GroupLosses.rounds(scenarios, large, group -> survey[1][group])) {
            BitSet wanted = new BitSet();
            Arrays.stream(round).forEach(wanted::set);
            GroupLosses columns = new GroupLosses(scenarios, groups, wanted, experiment.workers());
            Figure[][] found = CommonScenarios.figures(
                    experiment.workers(),
                    "Taking out each group",
                    round.length,
                    2 * euler.length,
                    item -> differences(base, columns, round[item], low, high));
            for (int measure = 0; measure < euler.length; measure++) {
                for (int item = 0; item < round.length; item++) {
                    Figure direct = found[measure][item];
                    Figure corrected =
                            euler[measure][round[item]].combine(found[euler.length + measure][item], Double::sum);
                    boolean integrated = experiment.own().isPresent()
                            && (direct.value() == 0
                                    || corrected.standardError().orElseThrow()
                                            < direct.standardError().orElseThrow());
                    euler[measure][round[item]] = integrated ? corrected : direct;
                }
            }
        }
        return euler;
    }

    /** Returns the replicates of each measure's plain difference, and then of that less its first-order part. */
    private double[][] differences(
            CommonScenarios.Binned base, GroupLosses columns, int group, double low, double high) {
        double[] part = new double[scenarios.totals.length];
        columns.add(group, 1, part);
        double[][] without = scenarios.new Binned(Vectors.plus(scenarios.totals, -1, part), low, high, false).risks;
        double[][] firstOrder = base.contribution(part, scenarios.totals);
        double[][] rows = new double[2 * without.length][];
        for (int measure = 0; measure < without.length; measure++) {
            rows[measure] = Vectors.plus(base.risks[measure], -1, without[measure]);
            rows[without.length + measure] = Vectors.plus(rows[measure], -1, firstOrder[measure]);
        }
        return rows;
    }

    /** Returns the parts that are the groups' own losses. */
    public static Parts losses(int[] groups, int count) {
        return new Parts() {
            @Override
            public int size() {
                return count;
            }

            @Override
            public Set<Need> needs() {
                return Set.of(Need.POSITIONS);
            }

            @Override
            public void addPositions(double[] contributions, double[] sums) {
                for (int position = 0; position < groups.length; position++) {
                    sums[groups[position]] += contributions[position];
                }
            }
        };
    }
}
