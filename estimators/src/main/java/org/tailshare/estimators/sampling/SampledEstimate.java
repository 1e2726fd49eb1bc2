package org.tailshare.estimators.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.api.Quoter;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.sampling.comparisons.ComparableRisks;
import org.tailshare.estimators.sampling.comparisons.IncrementalRisks;
import org.tailshare.estimators.sampling.comparisons.LoanQuoter;
import org.tailshare.estimators.sampling.comparisons.SeparateRuns;
import org.tailshare.estimators.sampling.comparisons.SubPortfolioRisks;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.contributions.SplitSample;
import org.tailshare.estimators.sampling.convergence.Round;
import org.tailshare.estimators.sampling.convergence.SampleChecks;
import org.tailshare.estimators.sampling.convergence.SampleWarning;
import org.tailshare.estimators.sampling.convergence.StoppingRule;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.MeanMatching;
import org.tailshare.estimators.sampling.distribution.SampledRisks;

/** The figures of one round of sampling. */
final class SampledEstimate implements Estimate {
    private final Round round;
    private final SamplingDesign design;
    private final LossSample sample;
    private final SampledRisks risks;

    /** The same with the windows that contributions are averaged over. */
    private final SampledRisks splitRisks;

    /** Present if other books share the scenarios. */
    private final Optional<ComparableRisks> comparable;

    private final SeparateRuns separateRuns;
    private final SamplingShortcuts shortcuts;
    private final Diagnostics diagnostics;
    private final List<SampleWarning> doubts = new ArrayList<>();

    private boolean samplesMeans;

    /** What the round before split, if this one may add to it; and what this one split last, likewise. */
    private final Optional<SplitSample> splitBefore;

    private Optional<SplitSample> split = Optional.empty();

    private SampledEstimate(
            Round round,
            LossSample sample,
            Optional<SplitSample> splitBefore,
            SeparateRuns separateRuns,
            SamplingShortcuts shortcuts,
            Diagnostics diagnostics) {
        this.shortcuts = shortcuts;
        this.round = round;
        design = round.design();
        this.sample = sample;
        this.splitBefore = splitBefore;
        this.separateRuns = separateRuns;
        this.diagnostics = diagnostics;
        risks = sample.risks(design.measures());
        comparable = shortcuts.seat().map(any -> new ComparableRisks(risks));
        splitRisks = round.window().isWide()
                ? risks.widened(
                        design.holding().largestLoss(),
                        round.window().share(),
                        round.window().isCorrected())
                : risks;
    }

    static Estimate start(SamplingDesign design, SamplingShortcuts shortcuts, Diagnostics diagnostics) {
        Round own = Round.first(design, design.options().scenarios());
        Round first = shortcuts.seat().map(seat -> seat.first(own)).orElse(own);
        return new SampledEstimate(
                first,
                design.draw(first.scenarios()),
                Optional.empty(),
                new SeparateRuns(design),
                shortcuts,
                diagnostics);
    }

    @Override
    public Distribution distribution() {
        return design.holding().mean().stream()
                .mapToObj(mean -> MeanMatching.of(risks.distribution, design.measures(), mean))
                .findFirst()
                .orElse(risks.distribution);
    }

    @Override
    public List<Figure> risks() {
        return comparable.map(own -> List.copyOf(own.figures)).orElseGet(risks::figures);
    }

    @Override
    public List<Figure[][]> split(List<Parts> parts) {
        return comparable.map(own -> own.split(parts, this::secondPass)).orElseGet(() -> secondPass(parts));
    }

    private List<Figure[][]> secondPass(List<Parts> parts) {
        SplitSample.Request request = new SplitSample.Request(design, sample, splitRisks, parts, round::slack);
        SplitSample now =
                splitBefore.flatMap(before -> before.extendedTo(request)).orElseGet(() -> SplitSample.of(request));
        split = round.growsInSteps() ? Optional.of(now) : Optional.empty();
        doubts.addAll(new SampleChecks(design, sample, risks).ofGaps(now.gaps()));
        samplesMeans |= now.samplesMeans();
        return now.tables();
    }

    @Override
    public Optional<Estimate> refine(List<List<Contribution>> tables) {
        StoppingRule rule = new StoppingRule(round, sample, splitRisks, tables, doubts);
        if (rule.isLast()) {
            rule.report(diagnostics);
            if (comparable.filter(ComparableRisks::usesBand).isPresent()) {
                diagnostics.note(
                        "VaR is the mean of the quantiles in a narrow band about its level, so that a small change shows.");
            }
            return Optional.empty();
        }
        FallbackEstimator.SlowRun run = new FallbackEstimator.SlowRun(
                design, risks, rule.neededScenarios(), () -> next(rule.next(), FallbackEstimator.NEVER));
        boolean windowed = !tables.isEmpty() && risks.measures.stream().anyMatch(risks::isAveraged);
        return (windowed && rule.isTrusted() ? shortcuts.takeover().from(run) : Optional.<Estimate>empty())
                .or(() -> Optional.of(next(rule.next(), shortcuts.takeover())));
    }

    private Estimate next(Round planned, FallbackEstimator later) {
        Round own = samplesMeans ? planned.with(planned.design().aimedAtTheBody()) : planned;
        Round larger = shortcuts.seat().map(seat -> seat.next(own)).orElse(own);
        return new SampledEstimate(
                larger,
                larger.design().draw(larger.scenarios(), sample),
                split.filter(any -> larger.addsTo(round)),
                separateRuns,
                new SamplingShortcuts(later, shortcuts.normalRest(), shortcuts.seat()),
                diagnostics);
    }

    @Override
    public Optional<Estimate> withMeasure(Weighting measure) {
        SamplingDesign other = design.with(Simulation.forms(design.model(), List.of(measure)));
        return Optional.of(new SampledEstimate(
                round.with(other), sample, Optional.empty(), new SeparateRuns(other), shortcuts, diagnostics));
    }

    private SubPortfolioRisks comparisons() {
        if (!design.keeps(sample)) {
            diagnostics.note(
                    "There are more scenarios than keep-scenarios, so each sub-portfolio or set of factors takes a pass of its own.");
        }
        return new SubPortfolioRisks(design, sample, risks, separateRuns, doubts::add);
    }

    @Override
    public Figure[][] standAlone(int[] groups, List<int[]> coalitions) {
        return comparisons().standAlone(groups, coalitions);
    }

    @Override
    public Figure[][] incremental(int[] groups) {
        return design.keeps(sample)
                ? new IncrementalRisks(comparisons(), groups).figures()
                : Estimate.super.incremental(groups);
    }

    @Override
    public Figure[][] risksOf(List<FactorFunction> functions) {
        return comparisons().risksOf(functions);
    }

    @Override
    public Quoter quoter() {
        return new LoanQuoter(design, sample);
    }
}
