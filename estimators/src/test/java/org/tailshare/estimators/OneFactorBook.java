package org.tailshare.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Estimate;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Projections;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Severities;
import org.tailshare.api.Workers;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.common.SilentDiagnostics;
import org.tailshare.estimators.conditional.Convolution;
import org.tailshare.estimators.sampling.aiming.SamplingGoals;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Round;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.estimators.sampling.distribution.QuantileWindow;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.numerics.Draws;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.units.KeyedBook;

/** A one-factor Gaussian book with closed forms, for testing a stage of an estimator alone. Severities are uniform. */
public final class OneFactorBook implements BoundModel, ConditionalLosses, Projections, Severities {
    /** A pool of equal loans. With a random severity, a default costs from nothing to twice the size. */
    public record Row(int count, double size, double pd, double rho, boolean random) {
        public Row(int count, double size, double pd, double rho) {
            this(count, size, pd, rho, false);
        }

        double pdGiven(double factor) {
            return Normal.cdf((Normal.quantile(pd) - Math.sqrt(rho) * factor) / Math.sqrt(1 - rho));
        }
    }

    private final List<Row> rows;

    /** By row, the first of its neighbours that default alike. */
    private final int[] cohorts;

    public OneFactorBook(Row... rows) {
        this.rows = List.of(rows);
        cohorts = new int[rows.length];
        for (int row = 1; row < rows.length; row++) {
            boolean alike = rows[row].pd() == rows[row - 1].pd() && rows[row].rho() == rows[row - 1].rho();
            cohorts[row] = alike ? cohorts[row - 1] : row;
        }
    }

    public static List<MeasureForm> measures(RiskMeasure measure, double level) {
        return List.of(MeasureForm.of(measure.configure(Settings.of(measure.parameters(), Map.of("level", level)))));
    }

    /** Returns a run, aimed or plain, with some of the estimator's settings. */
    public Design experiment(List<MeasureForm> measures, boolean aimed, Map<String, ?> settings) {
        return experiment(this, measures, aimed, settings);
    }

    /** Returns the same for a model that wraps a book. */
    public static Design experiment(
            BoundModel model, List<MeasureForm> measures, boolean aimed, Map<String, ?> settings) {
        SamplingOptions options = SamplingOptions.read(
                Settings.of(SamplingOptions.parameters(aimed ? "sobol" : "pseudo"), settings),
                model.positions(),
                aimed);
        return Design.unaimed(
                        KeyedBook.of(model),
                        measures.stream().map(MeasureForm::measure).toList(),
                        new SamplingGoals(aimed, Set.of(Need.POSITIONS), true, false),
                        options,
                        Workers.SEQUENTIAL)
                .fitted(0);
    }

    public static Run run(Design design, long scenarios) {
        return Run.of(new Round(design, scenarios, QuantileWindow.WIDEST), Optional.empty());
    }

    /** Returns the exact figures, for a book without random severities. */
    public Estimate exactly(List<MeasureForm> measures) {
        return exactly(this, measures);
    }

    /** Returns the same for another model. */
    public static Estimate exactly(BoundModel model, List<MeasureForm> measures) {
        Convolution convolution = new Convolution();
        return convolution
                .prepare(
                        model,
                        measures.stream().map(MeasureForm::measure).toList(),
                        Set.of(),
                        Settings.of(convolution.parameters(), Map.of()),
                        SilentDiagnostics.INSTANCE)
                .run(Workers.SEQUENTIAL);
    }

    /** Asserts agreement within five standard errors, a false-alarm rate of 2e-5, and that those are small. */
    public static void assertAgrees(Figure found, double expected, double relativeError) {
        assertThat(found.value()).isCloseTo(expected, within(5 * found.scenarioError() + 1e-7 * Math.abs(expected)));
        assertThat(found.scenarioError()).isLessThanOrEqualTo(relativeError * Math.abs(expected));
    }

    @Override
    public int positions() {
        return rows.size();
    }

    @Override
    public Factors factors() {
        return Factors.independent(List.of("Z"));
    }

    @Override
    public Sampler sampler() {
        return (factors, random, losses) -> {
            double pd = 0;
            for (int position = 0; position < rows.size(); position++) {
                Row row = rows.get(position);
                pd = cohort(position) == position ? row.pdGiven(factors[0]) : pd;
                double defaults = Draws.binomial(random, row.count(), pd);
                if (defaults > 0) {
                    losses.add(position, defaults * row.size() * (row.random() ? severity(position, random) : 1));
                }
            }
        };
    }

    @Override
    public Probabilities given(double[][] factors) {
        return (cohort, event, values) ->
                Arrays.setAll(values, s -> rows.get(cohort).pdGiven(factors[0][s]));
    }

    @Override
    public int cohort(int position) {
        return cohorts[position];
    }

    @Override
    public double loss(int position, int event) {
        return rows.get(position).count() * rows.get(position).size();
    }

    @Override
    public double count(int position) {
        return rows.get(position).count();
    }

    @Override
    public double severityVariance(int position) {
        return rows.get(position).random() ? 1.0 / 3 : 0;
    }

    @Override
    public double severity(int position, RandomGenerator random) {
        return 2 * random.nextDouble();
    }

    @Override
    public double severityQuantile(int position, double score) {
        return 2 * Normal.cdf(score);
    }

    @Override
    public BitSet support(int position) {
        return BitSet.valueOf(new long[] {1});
    }

    @Override
    public Function<BitSet, FactorFunction> project(int[] positions) {
        return given -> (factors, values) -> Arrays.setAll(
                values,
                s -> Arrays.stream(positions)
                        .mapToDouble(position -> loss(position, 0)
                                * (given.get(0)
                                        ? rows.get(position).pdGiven(factors[0][s])
                                        : rows.get(position).pd()))
                        .sum());
    }
}
