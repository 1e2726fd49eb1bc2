package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Contribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.decompositions.Grouping;

/**
 * Completes a table whose drawn terms are all centred, by moving their mean from its idiosyncratic row to its expected loss. A sure
 * loss contributes its amount times E[w], so the constant 1 is one more part.
 */
final class DrawnExpectedLoss implements Breakdown, Parts {
    private final FactorAttribution centred;
    private final SystematicLoss loss;
    private final int one;

    /** For each group of which something is drawn: those positions, and its entries in the two rows. */
    private final List<int[]> positions;

    private final List<int[]> expectedLoss;
    private final List<int[]> idiosyncratic;

    DrawnExpectedLoss(FactorAttribution centred, Grouping grouping, SystematicLoss loss) {
        this.centred = centred;
        this.loss = loss;
        Map<Integer, IntStream.Builder> byGroup = new TreeMap<>();
        for (int position : loss.drawn()) {
            byGroup.computeIfAbsent(grouping.leaf(position), any -> IntStream.builder())
                    .add(position);
        }
        positions =
                byGroup.values().stream().map(some -> some.build().toArray()).toList();
        expectedLoss = entries(byGroup.keySet(), DriverTable.EXPECTED_LOSS);
        idiosyncratic = entries(byGroup.keySet(), DriverTable.IDIOSYNCRATIC);
        one = centred.size();
    }

    private List<int[]> entries(Set<Integer> groups, String driver) {
        return groups.stream()
                .map(group -> centred.table().targets(group, driver))
                .toList();
    }

    @Override
    public Parts parts() {
        return this;
    }

    @Override
    public int size() {
        return one + 1;
    }

    @Override
    public Set<Need> needs() {
        return centred.needs();
    }

    @Override
    public void addTotal(double risk, double[] sums) {
        centred.addTotal(risk, sums);
    }

    @Override
    public void addPositions(double[] contributions, double[] sums) {
        centred.addPositions(contributions, sums);
    }

    @Override
    public void addScenarios(double[][] factors, double[][] weights, RandomGenerator random, double[][] sums) {
        centred.addScenarios(factors, weights, random, sums);
        for (int row = 0; row < weights.length; row++) {
            for (double weight : weights[row]) {
                sums[row][one] += weight;
            }
        }
    }

    @Override
    public Optional<double[]> means() {
        return centred.means().map(own -> {
            double[] means = Arrays.copyOf(own, size());
            means[one] = 1;
            return means;
        });
    }

    @Override
    public List<Contribution> rows(Figure[][] contributions, Estimate estimate) {
        Figure[] means = needs().contains(Need.POSITIONS)
                ? SampledMeans.of(loss, positions, estimate)
                : new Figure[] {SampledMeans.ofWhole(loss, estimate)};
        Figure[][] moved = Arrays.stream(contributions).map(Figure[]::clone).toArray(Figure[][]::new);
        for (Figure[] figures : moved) {
            for (int group = 0; group < means.length; group++) {
                Figure amount = means[group].combine(figures[one], (mean, weight) -> mean * weight);
                for (int entry : expectedLoss.get(group)) {
                    figures[entry] = figures[entry].combine(amount, Double::sum);
                }
                for (int entry : idiosyncratic.get(group)) {
                    figures[entry] = figures[entry].combine(amount, (own, mean) -> own - mean);
                }
            }
        }
        return centred.rows(moved, estimate);
    }
}
