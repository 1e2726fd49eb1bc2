package org.tailshare.estimators;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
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

    /** Where default is the only event, one PD serves a whole cohort. */
    private double[] task(int task) {
        Optional<ConditionalLosses> defaults =
                model.capability(ConditionalLosses.class).filter(conditional -> conditional.events() == 1);
        Map<Integer, Double> pds = new HashMap<>();
        return IntStream.range(task * POSITIONS_IN_TASK, Math.min(model.positions(), (task + 1) * POSITIONS_IN_TASK))
                .mapToDouble(position -> {
                    double loss = defaults.isPresent() ? defaults.get().loss(position, 0) : 0;
                    return loss == 0
                            ? of(position)
                            : loss
                                    * pds.computeIfAbsent(
                                            defaults.orElseThrow().cohort(position), cohort -> of(position) / loss);
                })
                .toArray();
    }
}
