package org.tailshare.estimators.common;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.Projections;
import org.tailshare.api.Workers;

/** Expected losses from the model's {@link Projections}, which need no sample. */
public final class ExpectedLosses {
    private static final int POSITIONS_IN_TASK = 4096;

    private final BoundModel model;
    private final Projections projections;
    private double @Nullable [] byPosition;

    private ExpectedLosses(BoundModel model, Projections projections) {
        this.model = model;
        this.projections = projections;
    }

    /** Returns nothing if the model has no projections, or only ones on factors that it has observed. */
    public static Optional<ExpectedLosses> of(BoundModel model) {
        return model.capability(Projections.class)
                .filter(any ->
                        model.factors().dimension() > 0 || model.factors().size() == 0)
                .map(projections -> new ExpectedLosses(model, projections));
    }

    /** Returns the expected loss of some positions together. */
    public double of(int... positions) {
        double[] mean = new double[1];
        projections
                .project(positions)
                .apply(new BitSet())
                .evaluate(new double[model.factors().size()][1], mean);
        return mean[0];
    }

    /** Returns each position's expected loss. The array is never changed. */
    public double[] byPosition(Workers workers) {
        if (byPosition == null) {
            byPosition = Arrays.stream(workers.gather(
                            "Summing expected losses", (model.positions() - 1) / POSITIONS_IN_TASK + 1, this::task))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
        return byPosition;
    }

    /** Where default is the only event, one rate of loss serves a whole cohort, or each group of it whose losses move alike. */
    private double[] task(int task) {
        Optional<FactorDependentLosses> moving = model.capability(FactorDependentLosses.class);
        Optional<ConditionalLosses> defaults = moving.map(FactorDependentLosses::reference)
                .or(() -> model.capability(ConditionalLosses.class))
                .filter(conditional -> conditional.events() == 1);
        Map<Long, Double> rates = new HashMap<>();
        return IntStream.range(task * POSITIONS_IN_TASK, Math.min(model.positions(), (task + 1) * POSITIONS_IN_TASK))
                .mapToDouble(position -> {
                    double loss = defaults.isPresent() ? defaults.get().loss(position, 0) : 0;
                    if (loss == 0) {
                        return of(position);
                    }
                    long group = moving.isPresent() ? moving.get().group(position) : 0;
                    return loss
                            * rates.computeIfAbsent(
                                    (group << 32) + defaults.orElseThrow().cohort(position),
                                    any -> of(position) / loss);
                })
                .toArray();
    }
}
