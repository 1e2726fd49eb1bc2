package org.tailshare.estimators.common;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Range;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Vectors;

/**
 * The estimate of any deterministic method, from its {@link ExactLoss.Solution}.
 *
 * <p>A risk is Σ P(l)·l·w(l) over the distribution's losses l, where w is the measure's weight.
 */
public final class SolvedEstimate implements Estimate {
    private static final double FEWEST_IN_TAIL = 10;
    private static final double THINNEST_TAIL = 1e-9;

    private final ExactLoss solver;
    private final List<Weighting> measures;
    private final Workers workers;
    private final ExactLoss.Solution solution;
    private final Distribution distribution;
    private final double[][] weights;
    /** By position, where the solution's own are only sampled. */
    private final Optional<double[]> expectedLosses;

    private final double[] bodyWeights;

    /** Solves for the whole portfolio. */
    public SolvedEstimate(
            ExactLoss solver, int positions, List<Weighting> measures, Workers workers, Diagnostics diagnostics) {
        this(solver, solver.solve(all(positions), workers, diagnostics), measures, Optional.empty(), workers);
        for (Weighting measure : measures) {
            double level = measure.level().orElse(0);
            if ((level > 0 && distribution.sampleSize(level) * (1 - level) < FEWEST_IN_TAIL)
                    || 1 - level < THINNEST_TAIL) {
                diagnostics.warn(
                        "The tail beyond the level " + Range.format(level)
                                + " is too thin for the scenarios or digits at hand, so its figures say little about the true risk.");
            }
        }
    }

    private SolvedEstimate(
            ExactLoss solver,
            ExactLoss.Solution solution,
            List<Weighting> measures,
            Optional<double[]> expectedLosses,
            Workers workers) {
        this.expectedLosses = expectedLosses;
        this.solver = solver;
        this.solution = solution;
        this.measures = measures;
        this.workers = workers;
        distribution = solution.distribution();
        List<MeasureForm> forms = forms();
        double mean = mean(distribution, position -> true);
        weights = forms.stream()
                .map(form -> form.excessWeights(distribution, mean))
                .toArray(double[][]::new);
        bodyWeights = forms.stream().mapToDouble(MeasureForm::bodyWeight).toArray();
    }

    /** Returns this estimate with known expected losses in place of those of a solution on sampled factors. */
    public SolvedEstimate withExpectedLosses(double[] byPosition) {
        return new SolvedEstimate(solver, solution, measures, Optional.of(byPosition), workers);
    }

    private List<MeasureForm> forms() {
        return measures.stream()
                .map(expectedLosses.isPresent() ? MeasureForm::of : MeasureForm::plain)
                .toList();
    }

    private double mean(Distribution loss, IntPredicate held) {
        return expectedLosses
                .map(means -> IntStream.range(0, means.length)
                        .filter(held)
                        .mapToDouble(position -> means[position])
                        .sum())
                .orElseGet(loss::mean);
    }

    @Override
    public Distribution distribution() {
        return distribution;
    }

    @Override
    public List<Figure> risks() {
        double mean = mean(distribution, position -> true);
        return IntStream.range(0, weights.length)
                .mapToObj(row -> Figure.of(distribution.risk(weights[row]) + bodyWeights[row] * mean))
                .toList();
    }

    @Override
    public List<Figure[][]> split(List<Parts> parts) {
        PartSums sums = new PartSums(parts, weights.length);
        sums.addTotals(risks().stream().mapToDouble(Figure::value).toArray());
        if (sums.wantsPositions()) {
            double[][] contributions = solution.contributions(weights);
            expectedLosses.ifPresent(means ->
                    Arrays.setAll(contributions, row -> Vectors.plus(contributions[row], bodyWeights[row], means)));
            sums.addPositions(contributions);
        }
        if (sums.wantsScenarios()) {
            RandomGenerator forbidden = () -> {
                throw new IllegalStateException("parts that draw random numbers must declare " + Need.RANDOM_PARTS);
            };
            solution.scenarios(
                    IntStream.range(0, weights.length)
                            .mapToObj(row -> Arrays.stream(weights[row])
                                    .map(weight -> weight + bodyWeights[row])
                                    .toArray())
                            .toArray(double[][]::new),
                    (factors, scenarioWeights) -> sums.addScenarios(factors, scenarioWeights, () -> forbidden));
        }
        double[] flat = sums.flatten();
        return PartSums.tables(
                parts,
                weights.length,
                (measure, part) -> Figure.of(flat[measure * (flat.length / weights.length) + part]));
    }

    @Override
    public Figure[][] standAlone(int[] groups, List<int[]> coalitions) {
        Buckets members = new Buckets(groups);
        List<MeasureForm> forms = forms();
        int tasks = Math.min(coalitions.size(), 256);
        double[] risks = workers.sum("Solving sub-portfolios", tasks, task -> {
            double[] own = new double[measures.size() * coalitions.size()];
            for (int coalition = task; coalition < coalitions.size(); coalition += tasks) {
                BitSet positions = new BitSet();
                Arrays.stream(coalitions.get(coalition))
                        .flatMap(group -> Arrays.stream(members.items(group)))
                        .forEach(positions::set);
                if (!positions.isEmpty()) {
                    Distribution loss = solver.solve(positions, Workers.SEQUENTIAL, SilentDiagnostics.INSTANCE)
                            .distribution();
                    double mean = mean(loss, positions::get);
                    for (int measure = 0; measure < measures.size(); measure++) {
                        own[measure * coalitions.size() + coalition] =
                                loss.risk(forms.get(measure).excessWeights(loss, mean)) + bodyWeights[measure] * mean;
                    }
                }
            }
            return own;
        });
        return IntStream.range(0, measures.size())
                .mapToObj(
                        measure -> Arrays.stream(risks, measure * coalitions.size(), (measure + 1) * coalitions.size())
                                .mapToObj(Figure::of)
                                .toArray(Figure[]::new))
                .toArray(Figure[][]::new);
    }

    @Override
    public Optional<Estimate> withMeasure(Weighting measure) {
        return Optional.of(new SolvedEstimate(solver, solution, List.of(measure), expectedLosses, workers));
    }

    private static BitSet all(int positions) {
        BitSet all = new BitSet();
        all.set(0, positions);
        return all;
    }
}
