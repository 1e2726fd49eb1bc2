package org.tailshare.runner.guard;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.LatentIndex;

/** Holds a model's {@link LatentIndex} against its conditional losses, which have an audit of their own. */
final class IndexAudit {
    private static final int ROWS_TRIED = 500;
    private static final double ROUNDING = 1e-6;

    private IndexAudit() {}

    static Optional<String> disagreement(BoundModel model) {
        LatentIndex latent = model.capability(LatentIndex.class).orElseThrow();
        Optional<FactorDependentLosses> moving = model.capability(FactorDependentLosses.class);
        Optional<ConditionalLosses> conditional =
                moving.map(FactorDependentLosses::reference).or(() -> model.capability(ConditionalLosses.class));
        if (conditional.isEmpty()) {
            return Optional.of("it offers no conditional losses beside it");
        }
        ConditionalLosses losses = conditional.get();
        PinnedDraws pinned = new PinnedDraws(model, (factors, values) -> Arrays.fill(values, 0));
        ConditionalLosses.Probabilities given = losses.given(pinned.block);
        Optional<FactorDependentLosses.Multipliers> multipliers = moving.map(own -> own.multipliers(pinned.block));
        double[] mixing = DoubleStream.generate(() -> 1).limit(pinned.points).toArray();
        double[] severities = mixing.clone();
        double[] spreads = mixing.clone();
        latent.mixing().ifPresent(function -> function.evaluate(pinned.block, mixing));
        double[] p = new double[pinned.points];
        for (int row = 0; row < model.positions(); row += 1 + model.positions() / ROWS_TRIED) {
            int cohort = losses.cohort(row);
            if (multipliers.isPresent()) {
                multipliers.get().fill(moving.orElseThrow().group(row), 0, severities);
                multipliers.get().fillSeverityVariance(moving.orElseThrow().group(row), spreads);
            }
            for (int point = 0; point < p.length; point++) {
                double claimed =
                        latent.severityVariance(row, mixing[point], index(latent, cohort, pinned.factors(point)));
                double variance = losses.severityVariance(row) * spreads[point] * severities[point] * severities[point];
                if (!(Math.abs(claimed - variance) <= ROUNDING * variance + 1e-15)) {
                    return Optional.of(pinned.describe(point)
                            + CapabilityAudit.gap("the severity variance of row " + (row + 1), claimed, variance));
                }
            }
            for (int event = 0; event < losses.events(); event++) {
                given.fill(cohort, event, p);
                for (int point = 0; point < p.length; point++) {
                    double index = index(latent, cohort, pinned.factors(point));
                    double claimed = event == latent.calmState(cohort)
                            ? 0
                            : upTo(latent, cohort, event, mixing[point], index)
                                    - upTo(latent, cohort, event - 1, mixing[point], index);
                    double size = event == 0 ? severities[point] : 1;
                    double claimedSize = event == 0 ? latent.meanSeverity(row, mixing[point], index) : 1;
                    if (!(Math.abs(claimed * claimedSize - p[point] * size) <= ROUNDING * p[point] * size + 1e-15)) {
                        return Optional.of(pinned.describe(point)
                                + CapabilityAudit.gap(
                                        "the rate of loss of row " + (row + 1) + " in event " + event,
                                        claimed * claimedSize,
                                        p[point] * size));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static double index(LatentIndex latent, int cohort, double[] factors) {
        int[] loaded = latent.indexFactors(cohort);
        return IntStream.range(0, loaded.length)
                .mapToDouble(term -> latent.indexSlopes(cohort)[term] * factors[loaded[term]])
                .sum();
    }

    private static double upTo(LatentIndex latent, int cohort, int state, double mixing, double index) {
        double[] cuts = latent.cuts(cohort);
        return state < 0 ? 0 : state >= cuts.length ? 1 : latent.link(cuts[state] * mixing - index);
    }
}
