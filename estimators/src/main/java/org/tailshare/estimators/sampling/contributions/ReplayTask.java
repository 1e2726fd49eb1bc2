package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.api.Parts;
import org.tailshare.estimators.PartSums;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/** One task of the second pass: draws again only the scenarios that carry weight, and hands them to the parts. */
final class ReplayTask {
    private final ContributionPass pass;
    private final TaskScenarios scenarios;
    private final int measures;
    private final RandomStream random;

    ReplayTask(ContributionPass pass, int task) {
        this.pass = pass;
        scenarios = new TaskScenarios(pass, task);
        measures = pass.rows.forms().size();
        random = new RandomStream(pass.design.options().seed(), -1 - scenarios.batch);
    }

    /** Parts that do not know their means get the body's weight too. */
    private double[][] withBody(TaskScenarios.Selection block) {
        return IntStream.range(0, block.weights.length)
                .mapToObj(row -> Vectors.plus(block.weights[row], bodyWeight(row), block.probabilities[row / measures]))
                .toArray(double[][]::new);
    }

    private double bodyWeight(int row) {
        return pass.rows.forms().get(row % measures).bodyWeight();
    }

    /**
     * Returns the task's sums by table, row and part, and last each row's gap: under the whole sample's weights, and under
     * its batch's.
     */
    double[][] run(List<Parts> parts, double[][] gapShares) {
        PartSums sums = new PartSums(parts, 2 * measures);
        double[] totals = new double[2 * measures];
        boolean plain = sums.wantsPositions() && !pass.integrates();
        double[][] positions = pass.integrates()
                ? new TaskIntegration(pass, scenarios).contributions()
                : new double[2 * measures][plain ? pass.design.model().positions() : 0];
        scenarios.forEachBlock(scenarios.threshold, scenarios.ceiling, block -> {
            Arrays.setAll(totals, row -> totals[row] + Vectors.dot(block.weights[row], block.losses));
            if (plain) {
                scenarios.simulator.draw(
                        block.numbers,
                        factors -> {},
                        (place, ratio, losses) -> addLosses(losses, block.weights, place, positions));
            }
        });
        addScenarios(sums);
        double[] gaps = new double[2 * measures];
        for (int row = 0; row < totals.length; row++) {
            double surplus = row < pass.surplus.length ? pass.surplus[row] / pass.sample.schedule.tasks() : 0;
            if (pass.integrates()) {
                gaps[row] = totals[row] - Arrays.stream(positions[row]).sum();
                reconcile(positions[row], gaps[row] + surplus, gapShares[row % measures]);
            } else if (plain && surplus != 0) {
                Vectors.addTo(positions[row], surplus, pass.tail.gapShares(positions[row], any -> 1));
            }
            totals[row] += surplus;
            if (bodyWeight(row) != 0) {
                double share = bodyWeight(row)
                        / (row < measures ? pass.sample.schedule.tasks() : pass.sample.schedule.chunks());
                sums.addMeans(row, share);
                totals[row] += share * pass.design.holding().mean().orElseThrow();
                if (pass.expectedLosses.isPresent()) {
                    Vectors.addTo(positions[row], share, pass.expectedLosses.get());
                }
            }
        }
        sums.addPositions(positions);
        sums.addTotals(totals);
        return IntStream.range(0, 2)
                .mapToObj(half -> Vectors.concatenate(
                        sums.flatten(half * measures, (half + 1) * measures),
                        Arrays.copyOfRange(gaps, half * measures, (half + 1) * measures)))
                .toArray(double[][]::new);
    }

    private void addScenarios(PartSums sums) {
        boolean body = IntStream.range(0, measures).anyMatch(row -> bodyWeight(row) != 0);
        Predicate<Parts> needsBody = table -> body && table.means().isEmpty();
        if (sums.wantsScenarios(needsBody)) {
            scenarios.forEachBlock(
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    block -> sums.addScenarios(
                            needsBody,
                            scenarios.simulator.factors(block.numbers),
                            withBody(block),
                            () -> random.moveTo(block.numbers[0])));
        }
        if (sums.wantsScenarios(needsBody.negate())) {
            scenarios.forEachBlock(
                    scenarios.threshold,
                    scenarios.ceiling,
                    block -> sums.addScenarios(
                            needsBody.negate(),
                            scenarios.simulator.factors(block.numbers),
                            block.weights,
                            () -> random.moveTo(block.numbers[0])));
        }
    }

    /** Makes the parts add up to the whole. Where the trial saw no contribution at all, this task's own give the shares. */
    private void reconcile(double[] contributions, double gap, double[] shares) {
        double[] used = Vectors.length(shares) > 0 ? shares : pass.gapShares(contributions);
        Vectors.addTo(contributions, gap, used);
    }

    private static void addLosses(Losses losses, double[][] weights, int place, double[][] positions) {
        for (int row = 0; row < weights.length; row++) {
            double weight = weights[row][place];
            if (weight != 0) {
                double[] sums = positions[row];
                for (int entry = 0; entry < losses.size(); entry++) {
                    sums[losses.position(entry)] += weight * losses.amount(entry);
                }
            }
        }
    }
}
