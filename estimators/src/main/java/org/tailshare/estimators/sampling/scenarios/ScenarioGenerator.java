package org.tailshare.estimators.sampling.scenarios;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Losses;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.numerics.RandomStream;

/** A way to draw scenarios. A scenario is a pure function of its batch and its index, so it can be drawn again. */
public final class ScenarioGenerator {
    /** Receives scenarios one by one. The losses are only lent. */
    @FunctionalInterface
    public interface Visitor {
        /** Takes the scenario at a place in the block, with its likelihood ratio. */
        void accept(int place, double ratio, Losses losses);
    }

    /** What the job says about the random numbers. */
    public record Randomness(long seed, RandomInputs.Sampling sampling, boolean controlVariate) {}

    private record Batch(long scenarios, int number) {}

    public final Proposal proposal;

    private final BoundModel model;
    private final Optional<Obligors> obligors;
    private final Randomness randomness;
    private final boolean byCohort;
    private final Map<Batch, ControlVariate> controls = new ConcurrentHashMap<>();

    public ScenarioGenerator(BoundModel model, Optional<Obligors> obligors, Proposal proposal, Randomness randomness) {
        this.model = model;
        this.obligors = obligors;
        this.proposal = proposal;
        this.randomness = randomness;
        byCohort = obligors.filter(CohortDraws::suits).isPresent();
    }

    public ScenarioGenerator with(Proposal other) {
        return new ScenarioGenerator(model, obligors, other, randomness);
    }

    /** Returns whether scenarios favour the tail. */
    public boolean weighted() {
        return proposal.components.size() > 1;
    }

    public Simulator simulator(Schedule schedule, int batch) {
        return new Simulator(schedule, batch);
    }

    /** Draws blocks of scenarios from one batch, on one thread. */
    public final class Simulator {
        private final FactorDraws factorDraws;
        private final LossDraws lossDraws = byCohort ? new CohortDraws(obligors.orElseThrow()) : LossDraws.of(model);
        private final Optional<LargeNameDraws> twist = obligors.filter(all -> proposal.twisted.length > 0)
                .map(all -> new LargeNameDraws(all, model.factors(), proposal));
        private final Optional<ControlVariate> control;
        private final RandomStream random;
        private final Losses drawn = new Losses();
        private final Losses twisted = new Losses();

        private Simulator(Schedule schedule, int batch) {
            factorDraws = new FactorDraws(model.factors(), proposal, randomness.sampling(), randomness.seed(), batch);
            random = new RandomStream(randomness.seed(), Schedule.BATCHES + batch);
            control = randomness.controlVariate()
                    ? Optional.of(controls.computeIfAbsent(
                            new Batch(schedule.scenarios(), batch),
                            key -> new ControlVariate(proposal, factorDraws, schedule.batchSize(batch))))
                    : Optional.empty();
        }

        /** Returns the factors of some scenarios, as [factor][place]. */
        public double[][] factors(int[] indices) {
            return factorDraws.draw(indices).factors;
        }

        /** Draws some scenarios whole. Their factors go to {@code first}, before any of them goes to the visitor. */
        public void draw(int[] indices, Consumer<double[][]> first, Visitor visitor) {
            FactorDraws.Block block = factorDraws.draw(indices);
            first.accept(block.factors);
            lossDraws.start(block.factors, indices.length);
            twist.ifPresent(names -> names.start(block.factors, indices.length));
            for (int place = 0; place < indices.length; place++) {
                drawn.clear();
                lossDraws.draw(place, random.moveTo(indices[place]), drawn);
                if (twist.isPresent()) {
                    twisted.clear();
                    twist.get().draw(block, place, random, drawn, twisted);
                }
                double correction = control.isPresent() ? control.get().correction(block.along[place]) : 1;
                visitor.accept(
                        place, correction * factorDraws.ratio(block, place), twist.isPresent() ? twisted : drawn);
            }
        }
    }
}
