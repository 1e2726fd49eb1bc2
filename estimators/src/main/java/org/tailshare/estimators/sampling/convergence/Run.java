package org.tailshare.estimators.sampling.convergence;

import java.util.List;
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

    private Run(Round round, LossSample sample, Optional<Means> means) {
        this.round = round;
        this.sample = sample;
        this.means = means;
        design = round.design();
        Optional<Sampled> mean =
                means.filter(any -> MeasureForm.useMean(design.measures)).map(Means::total);
        risks = new SampledRisks(sample.loss, design.measures, mean, round.reach(), design.goals.compared());
    }

    /** Draws a round, and takes what scenarios it can from the one before. */
    public static Run of(Round round, Optional<Run> before) {
        Design design = round.design();
        return new Run(
                round,
                design.draw(round.scenarios(), before.map(run -> run.sample)),
                design.goals.means() ? Optional.of(new Means(design, round.scenarios())) : Optional.empty());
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
        return design.pass(risks).split(sample, parts, true, knownMeans(), design.workers);
    }
}
