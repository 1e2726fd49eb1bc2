package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.Takeover;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Means;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.estimators.sampling.convergence.StoppingRule;
import org.tailshare.estimators.sampling.convergence.TableErrors;
import org.tailshare.estimators.sampling.distribution.QuantileWindow;
import org.tailshare.estimators.sampling.distribution.SampledRisks;

/**
 * Finishes a small book's VaR contributions by convolution. A sampled scenario counts only if its loss falls near VaR,
 * while the law given the factors has mass at VaR in every scenario, so a few thousand do the work of millions.
 *
 * <p>It hands back to sampling if its totals disagree with the sample's, or if the precision would cost it more.
 */
public final class ConvolutionFallback implements Estimate {
    private static final Set<Need> SERVED = Set.of(Need.POSITIONS, Need.PROJECTIONS, Need.FACTORS);
    /** The sample's window stops short of any atom, so a lattice that resolves it smears none. */
    private static final double POINTS_IN_WINDOW = 8;

    private static final double MOST_POINTS = 1 << 16;
    private static final long FEWEST_NODES = 2048;
    private static final double MARGIN = 1.05;
    /** A small book's sampled scenario takes about as long as this many of a plan's multiplications. */
    private static final double COST_OF_SCENARIO = 15_000;
    /** On a lumpy book no unit may settle, so a finer one is tried only for this share of what sampling would cost. */
    private static final double SHARE_FOR_FINER_UNIT = 0.1;
    /** Totals further apart than this many standard errors disagree. */
    private static final double DISAGREEMENT = 4;

    private static final long OWN_RANDOM_NUMBERS = -100;

    private record SlowRun(StoppingRule rule, Supplier<Estimate> resume, Optional<Obligors> obligors) {
        Design design() {
            return rule.run().design;
        }

        SampledRisks risks() {
            return rule.run().risks;
        }
    }

    private final SlowRun run;
    private final double unit;
    private final long nodes;
    private final Estimate estimate;
    private final List<Figure> risks;
    private final Diagnostics diagnostics;

    private ConvolutionFallback(SlowRun run, Obligors obligors, double unit, long nodes, Diagnostics diagnostics) {
        this.run = run;
        this.unit = unit;
        this.nodes = nodes;
        this.diagnostics = diagnostics;
        Design design = run.design();

        List<Weighting> measures = design.weightings();
        List<FactorNodes> batches = FactorNodes.batches(
                design.book, design.generator.proposal, design.generator.randomness.apart(OWN_RANDOM_NUMBERS), nodes);
        Optional<double[]> means = run.rule.run().means.map(Means::byPosition);
        estimate = new RoundedEstimate(
                FactorIntegration.batched(obligors, method(unit), batches, measures, means, design.workers),
                FactorIntegration.solved(
                        obligors, method(2 * unit), FactorNodes.pooled(batches), measures, means, design.workers),
                unit,
                measures);
        risks = estimate.risks();
    }

    /** Returns the takeover for a job with some needs. */
    public static Takeover of(BoundModel model, Set<Need> needs, Diagnostics diagnostics) {
        return !SERVED.containsAll(needs) || model.factors().dimension() == 0
                ? Takeover.NEVER
                : (rule, resume) -> {
                    Run run = rule.run();
                    Optional<Obligors> obligors = run.design
                            .book
                            .book
                            .capability(ConditionalLosses.class)
                            .map(losses -> new Obligors(losses, model.positions()));
                    double window = Arrays.stream(MeasureForm.levels(run.design.measures))
                            .map(level -> QuantileWindow.narrow(run.sample.loss, level))
                            .min()
                            .orElse(0);
                    return attempt(
                            new SlowRun(rule, resume, obligors),
                            window / POINTS_IN_WINDOW,
                            FEWEST_NODES,
                            1,
                            diagnostics);
                };
    }

    /** Returns nothing unless the book fits a lattice that costs less than a share of what sampling would. */
    private static Optional<Estimate> attempt(
            SlowRun run, double unit, long nodes, double share, Diagnostics diagnostics) {
        Design design = run.design();
        double budget = share * COST_OF_SCENARIO * Math.min(run.rule.neededScenarios(), (double) design.options.cap());
        return run.obligors
                .filter(obligors -> nodes <= design.options.cap())
                .filter(obligors ->
                        LatticePlan.width(obligors, every(obligors)) < MOST_POINTS * unit && Convolution.fits(obligors))
                .filter(obligors -> nodes * plan(obligors, unit).cost(obligors) < budget)
                .map(obligors -> new ConvolutionFallback(run, obligors, unit, nodes, diagnostics));
    }

    private static int[] every(Obligors obligors) {
        return IntStream.range(0, obligors.size()).toArray();
    }

    private static LatticePlan plan(Obligors obligors, double unit) {
        return new LatticePlan(unit, every(obligors), new int[0]);
    }

    private static FactorIntegration.Method method(double unit) {
        return (obligors, nodes, workers) -> new LatticeSolution(obligors, plan(obligors, unit), nodes, workers);
    }

    @Override
    public Distribution distribution() {
        return estimate.distribution();
    }

    @Override
    public List<Figure> risks() {
        return risks;
    }

    @Override
    public List<Figure[][]> split(List<Parts> parts) {
        return estimate.split(parts);
    }

    @Override
    public Optional<Estimate> withMeasure(Weighting measure) {
        return estimate.withMeasure(measure);
    }

    @Override
    public Optional<Estimate> refine(List<List<Contribution>> tables) {
        if (!agreesWithTheSample()) {
            return Optional.of(run.resume().get());
        }
        double target = run.design().options.precision().orElseThrow();
        TableErrors whole = worst(tables, ConvolutionFallback::error);
        double sampling = worst(tables, Figure::scenarioError).worst();
        // Shares of the variance that the precision allows
        double bySampling = Math.pow(sampling / target, 2);
        double byRounding = Math.pow(whole.worst() / target, 2) - bySampling;
        boolean lumpy = byRounding > 0.5;
        Optional<Estimate> finer = lumpy && whole.worst() > target
                ? again(unit / 2, 2 * bySampling, SHARE_FOR_FINER_UNIT)
                : Optional.empty();
        if (finer.isPresent()) {
            return finer;
        }
        double growth = lumpy ? bySampling : bySampling / (1 - byRounding);
        if (growth > 1) {
            return again(unit, growth, 1).or(() -> Optional.of(run.resume().get()));
        }
        report(whole.worst());
        if (whole.worst() > target) {
            diagnostics.warn(whole.lumpinessWarning(sampling));
        }
        return Optional.empty();
    }

    private Optional<Estimate> again(double nextUnit, double growth, double share) {
        return attempt(
                run, nextUnit, (long) Math.ceil(nodes * Math.max(1, MARGIN * growth) / 256) * 256, share, diagnostics);
    }

    private boolean agreesWithTheSample() {
        List<Figure> sampled = run.risks().figures();
        return IntStream.range(0, risks.size())
                .allMatch(row ->
                        Math.abs(risks.get(row).value() - sampled.get(row).value())
                                <= DISAGREEMENT * Math.hypot(error(risks.get(row)), error(sampled.get(row)))
                                        + 1e-9 * Math.abs(sampled.get(row).value()));
    }

    private static double error(Figure figure) {
        return figure.standardError().orElse(0);
    }

    private TableErrors worst(List<List<Contribution>> tables, ToDoubleFunction<Figure> error) {
        return IntStream.range(0, risks.size())
                .mapToObj(measure -> TableErrors.of(distribution(), risks, tables, measure, error))
                .max(Comparator.comparingDouble(TableErrors::worst))
                .orElseThrow();
    }

    private void report(double worst) {
        diagnostics.record("scenarios", (double) nodes);
        diagnostics.record("loss unit", unit);
        diagnostics.record("relative standard error of the noisiest table", worst);
        diagnostics.approximation(String.format(
                Locale.ROOT,
                "Sampling would need about %.1e scenarios for the contributions to VaR, so auto finished by convolution on %,d scenarios of the factors."
                        + " That rounds losses to a unit of %.3g. The standard errors include the effect of doubling it, and the totals agree with a sample's.",
                run.rule.neededScenarios(),
                nodes,
                unit));
    }
}
