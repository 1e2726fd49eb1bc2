package org.tailshare.estimators.sampling.convergence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailshare.api.Parts;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.contributions.KnownMeans;
import org.tailshare.estimators.sampling.contributions.Split;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.distribution.SampledRisks;

/** A round that has been drawn. One thread uses it. */
public final class Run {
    public final Round round;
    public final Design design;
    public final LossSample sample;

    /** Empty if the sample must show them. */
    public final Optional<Means> means;

    public final SampledRisks risks;

    /** By their parts: the splits of the round before, if this one begins with its scenarios, and then this one's own. */
    private final Map<List<Parts>, Split> earlier = new HashMap<>();

    private final Map<List<Parts>, Split> splits = new HashMap<>();

    private Run(Round round, LossSample sample, Optional<Means> means) {
        this.round = round;
        this.sample = sample;
        this.means = means;
        design = round.design();
        Optional<Sampled> mean =
                means.filter(any -> MeasureForm.useMean(design.measures)).map(Means::total);
        risks = new SampledRisks(sample.loss, design.measures, mean, round.reach(), design.goals.compared());
    }

    /** Draws a round, and takes what scenarios it can from the one before. It draws again if its own tail shows that its rest was too large. */
    public static Run of(Round planned, Optional<Run> before) {
        Round round = before.map(run -> planned.with(
                        planned.design().suiting(run.risks.shortestScale(), Design.tailError(planned.scenarios()))))
                .orElse(planned);
        Design design = round.design();
        Run run = new Run(
                round,
                design.draw(round.scenarios(), before.map(earlier -> earlier.sample)),
                design.goals.means() ? Optional.of(new Means(design, round.scenarios())) : Optional.empty());
        before.filter(other -> run.sample.sharesScenarios(other.sample))
                .ifPresent(other -> run.earlier.putAll(other.splits));
        Design finer = design.suiting(run.risks.shortestScale(), Design.tailError(round.scenarios()));
        return finer.equals(design) ? run : of(round.with(finer), Optional.empty());
    }

    /** Returns the same sample under one other measure. */
    public Run with(Weighting measure) {
        return new Run(round.with(design.with(List.of(measure))), sample, means);
    }

    /** Returns the means, if a measure needs them. */
    public Optional<KnownMeans> knownMeans() {
        return means.filter(any -> MeasureForm.useMean(design.measures)).map(KnownMeans.class::cast);
    }

    /** Returns Euler's contributions. */
    public Split split(List<Parts> parts) {
        Split split = design.pass(risks)
                .split(sample, parts, true, knownMeans(), Optional.ofNullable(earlier.remove(parts)), design.workers);
        if (split.hasBatches()) {
            splits.put(List.copyOf(parts), split);
        }
        return split;
    }
}
