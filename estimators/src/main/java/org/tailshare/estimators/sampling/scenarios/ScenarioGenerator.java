package org.tailshare.estimators.sampling.scenarios;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.tailshare.api.Losses;
import org.tailshare.estimators.Holding;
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
    public record Randomness(long seed, RandomInputs.Sampling sampling, boolean controlVariate) {
        /** Returns numbers that are independent of these, and of those for any other purpose. */
        public Randomness apart(long purpose) {
            return new Randomness(new RandomStream(seed, purpose).moveTo(-2).nextLong(), sampling, controlVariate);
        }
    }

    private record Batch(long scenarios, int number) {}

    public final Holding holding;
    public final Proposal proposal;
    public final Randomness randomness;
    private final boolean byCohort;
    private final Optional<LargeNames> largeNames;
    private final Optional<NormalLossDraws.Rest> normalRest;
    private final Map<Batch, ControlVariate> controls = new ConcurrentHashMap<>();

    public ScenarioGenerator(Holding holding, Proposal proposal, Randomness randomness) {
        this(holding, proposal, randomness, false);
    }

    private ScenarioGenerator(Holding holding, Proposal proposal, Randomness randomness, boolean rough) {
        this.holding = holding;
        this.proposal = proposal;
        this.randomness = randomness;
        byCohort = CohortDraws.suits(holding);
        largeNames = proposal.twisted.length > 0 || !proposal.forcedShares().isEmpty()
                ? Optional.of(new LargeNames(holding, proposal))
                : Optional.empty();
        normalRest = rough
                ? NormalLossDraws.Rest.of(
                        holding, largeNames.map(names -> names.positions).orElseGet(BitSet::new))
                : Optional.empty();
    }

    /** Returns a generator for a pilot, whose totals may be approximate. */
    public static ScenarioGenerator rough(Holding holding, Proposal proposal, Randomness randomness) {
        return new ScenarioGenerator(holding, proposal, randomness, true);
    }

    /** Returns whether a sub-portfolio can be drawn without the rest of the book. */
    public static boolean drawsAlone(Holding holding) {
        return CohortDraws.suits(holding);
    }

    public ScenarioGenerator with(Proposal other) {
        return new ScenarioGenerator(holding, other, randomness);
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
        private final LossDraws lossDraws = holding.function
                .map(LossDraws::of)
                .or(() -> normalRest.map(NormalLossDraws::new))
                .orElseGet(() -> byCohort ? new CohortDraws(holding) : LossDraws.fromSampler(holding));
        private final Optional<LargeNameDraws> names = largeNames.map(LargeNameDraws::new);
        private final Optional<ControlVariate> control;
        private final RandomStream random;
        private final Losses drawn = new Losses();
        private final Losses redrawn = new Losses();

        private Simulator(Schedule schedule, int batch) {
            factorDraws =
                    new FactorDraws(holding.model.factors(), proposal, randomness.sampling(), randomness.seed(), batch);
            random = new RandomStream(randomness.seed(), Schedule.BATCHES + batch);
            control = randomness.controlVariate()
                    ? Optional.of(controls.computeIfAbsent(
                            new Batch(schedule.scenarios(), batch),
                            key -> new ControlVariate(proposal, factorDraws, schedule.batchSize(batch))))
                    : Optional.empty();
        }

        /** Returns the factors of some scenarios, as [factor][place]. */
        public double[][] factors(int[] indices) {
            return factorDraws.factors(indices);
        }

        /** Draws some scenarios whole. Their factors go to {@code first}, before any of them goes to the visitor. */
        public FactorDraws.Block draw(int[] indices, Consumer<double[][]> first, Visitor visitor) {
            FactorDraws.Block block = factorDraws.draw(indices);
            first.accept(block.factors);
            lossDraws.start(block.factors, indices.length);
            names.ifPresent(large -> large.start(block.factors, indices.length));
            for (int place = 0; place < indices.length; place++) {
                drawn.clear();
                lossDraws.draw(place, random.moveTo(indices[place]), drawn);
                if (names.isPresent()) {
                    redrawn.clear();
                    names.get().draw(block, place, random, drawn, redrawn);
                }
                double correction = control.isPresent() ? control.get().correction(block.along[place]) : 1;
                visitor.accept(
                        place, correction * factorDraws.ratio(block, place), names.isPresent() ? redrawn : drawn);
            }
            return block;
        }
    }
}
