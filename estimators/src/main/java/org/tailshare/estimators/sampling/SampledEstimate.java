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
import org.tailshare.estimators.sampling.comparisons.FactorRisks;
import org.tailshare.estimators.sampling.comparisons.LoanQuoter;
import org.tailshare.estimators.sampling.comparisons.SeparateRuns;
import org.tailshare.estimators.sampling.comparisons.SubPortfolios;
import org.tailshare.estimators.sampling.contributions.Split;
import org.tailshare.estimators.sampling.convergence.Doubt;
import org.tailshare.estimators.sampling.convergence.Doubts;
import org.tailshare.estimators.sampling.convergence.Report;
import org.tailshare.estimators.sampling.convergence.Round;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.estimators.sampling.convergence.StoppingRule;
import org.tailshare.estimators.sampling.distribution.MeanMatching;
import org.tailshare.estimators.sampling.sharing.SharedScenarios;

/** The figures of one round of sampling. */
final class SampledEstimate implements Estimate {
    /** What stays the same from round to round. The seat is present if other books share the scenarios. */
    record Context(Optional<SharedScenarios.Seat> seat, Takeover takeover, Diagnostics diagnostics, String place) {}

    private final Run run;
    private final Context context;
    private final List<Doubt> doubts = new ArrayList<>();
    private final SeparateRuns separateRuns;

    SampledEstimate(Run run, Context context, Optional<SeparateRuns> earlier) {
        this.run = run;
        this.context = context;
        separateRuns = earlier.map(runs -> runs.reportingTo(doubts::add))
                .orElseGet(() -> new SeparateRuns(run.design, doubts::add));
    }

    @Override
    public Distribution distribution() {
        Distribution loss = run.risks.distribution;
        return run.means
                .map(means ->
                        MeanMatching.of(loss, run.design.measures, means.total().value()))
                .orElse(loss);
    }

    @Override
    public List<Figure> risks() {
        return run.risks.figures();
    }

    @Override
    public List<Figure[][]> split(List<Parts> parts) {
        Split split = run.split(parts);
        doubts.addAll(Doubts.ofGaps(run.risks, split.gaps));
        return split.tables;
    }

    @Override
    public Optional<Estimate> refine(List<List<Contribution>> tables) {
        StoppingRule rule = new StoppingRule(run, tables, doubts);
        if (rule.isLast()) {
            new Report(rule, !tables.isEmpty()).write(context.diagnostics, context.place);
            return Optional.empty();
        }
        boolean isWindowed = !tables.isEmpty()
                && rule.doubts().isEmpty()
                && run.risks.measures.stream().anyMatch(run.risks::isAveraged);
        return (isWindowed ? context.takeover : Takeover.NEVER)
                .from(rule, () -> next(rule, Takeover.NEVER))
                .or(() -> Optional.of(next(rule, context.takeover)));
    }

    private Estimate next(StoppingRule rule, Takeover later) {
        Round planned = rule.next();
        return new SampledEstimate(
                Run.of(context.seat.map(seat -> seat.next(planned)).orElse(planned), Optional.of(run)),
                new Context(context.seat, later, context.diagnostics, context.place),
                Optional.of(separateRuns));
    }

    @Override
    public List<Weighting> measures() {
        return run.design.weightings();
    }

    @Override
    public Optional<Estimate> withMeasure(Weighting measure) {
        return Optional.of(new SampledEstimate(run.with(measure), context, Optional.empty()));
    }

    /** Returns whether the scenarios may be kept in memory, and says so if not. */
    private boolean keepsScenarios() {
        boolean keeps = run.round.scenarios() <= run.design.options.kept();
        if (!keeps) {
            context.diagnostics.note(
                    "There are more scenarios than keep-scenarios, so each sub-portfolio or set of factors takes a pass of its own.");
        }
        return keeps;
    }

    @Override
    public Figure[][] standAlone(int[] groups, List<int[]> coalitions) {
        keepsScenarios();
        return new SubPortfolios(run, separateRuns, groups).standAlone(coalitions);
    }

    @Override
    public Figure[][] incremental(int[] groups) {
        return keepsScenarios()
                ? new SubPortfolios(run, separateRuns, groups).incremental()
                : Estimate.super.incremental(groups);
    }

    @Override
    public Figure[][] risksOf(List<FactorFunction> functions) {
        keepsScenarios();
        return FactorRisks.of(run, separateRuns, functions);
    }

    @Override
    public Quoter quoter() {
        return new LoanQuoter(run);
    }
}
