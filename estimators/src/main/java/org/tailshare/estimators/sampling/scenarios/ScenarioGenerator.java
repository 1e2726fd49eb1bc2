package org.tailshare.estimators.sampling.scenarios;

import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Losses;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/** A way to draw scenarios. A scenario is a pure function of its batch and its index, so it can be drawn again. */
public final class ScenarioGenerator {
    /** Receives scenarios one by one. The losses are only lent. */
    @FunctionalInterface
    public interface Visitor {
        /** Takes the scenario at a place in the block, with its likelihood ratio. */
        void accept(int place, double ratio, Losses losses);
    }

    /** Receives the events of scenarios one by one, before any wrapping model has seen them. */
    @FunctionalInterface
    public interface BaseVisitor {
        /** Takes the scenario at a place in the block, with the generator from which its wrapping model draws. */
        void accept(int place, RandomGenerator random, Losses losses);
    }

    /** What the job says about the random numbers. */
    public record Randomness(long seed, RandomInputs.Sampling sampling, boolean controlVariate) {
        /** Returns numbers that are independent of these, and of those for any other purpose. */
        public Randomness apart(long purpose) {
            return new Randomness(new RandomStream(seed, purpose).moveTo(-2).nextLong(), sampling, controlVariate);
        }
    }

    /** Whether the small obligors may be drawn as a {@link NormalRemainder}. */
    private enum Rest {
        DRAWN,
        ROUGH,
        NORMAL_IF_ACCURATE
    }

    private record Batch(long scenarios, int number) {}

    public final HeldPortfolio holding;
    public final Proposal proposal;
    public final Randomness randomness;
    private final boolean byCohort;
    private final Optional<LargeNames> largeNames;
    private final BitSet apart;
    private final Rest rest;

    /** For scenarios that other books share: the loan at each position of the holding's base. */
    private final Optional<int[]> loans;

    private final boolean byLoan;

    private final Optional<NormalRemainder> normalRest;
    private final Map<Batch, ControlVariate> controls = new ConcurrentHashMap<>();

    public ScenarioGenerator(HeldPortfolio holding, Proposal proposal, Randomness randomness) {
        this(holding, proposal, randomness, Rest.DRAWN, Optional.empty());
    }

    private ScenarioGenerator(
            HeldPortfolio holding, Proposal proposal, Randomness randomness, Rest rest, Optional<int[]> loans) {
        this.loans = loans;
        byLoan = loans.isPresent() && CommonDraws.suits(holding.base());
        this.rest = rest;
        this.holding = holding;
        this.proposal = proposal;
        this.randomness = randomness;
        byCohort = CohortDraws.suits(holding.base());
        largeNames = proposal.twisted.length > 0 || !proposal.forcedShares().isEmpty()
                ? Optional.of(new LargeNames(holding, proposal))
                : Optional.empty();
        apart = largeNames.map(names -> names.positions).orElseGet(BitSet::new);
        normalRest = switch (rest) {
            case DRAWN -> Optional.empty();
            case ROUGH -> NormalRemainder.forPilots(holding, apart);
            case NORMAL_IF_ACCURATE ->
                weighted() ? NormalRemainder.forResults(holding, apart, proposal.axis()) : Optional.empty();
        };
    }

    /** Returns a generator for a pilot, whose totals may be approximate. */
    public static ScenarioGenerator rough(HeldPortfolio holding, Proposal proposal, Randomness randomness) {
        return new ScenarioGenerator(holding, proposal, randomness, Rest.ROUGH, Optional.empty());
    }

    /** Returns a generator under which a loan fares alike in every book, given the loan at each position of the holding's base. */
    public static ScenarioGenerator shared(
            HeldPortfolio holding, Proposal proposal, Randomness randomness, int[] loans) {
        return new ScenarioGenerator(holding, proposal, randomness, Rest.DRAWN, Optional.of(loans));
    }

    /** Returns whether other books are drawn on the same random numbers. */
    public boolean isShared() {
        return loans.isPresent();
    }

    /** Returns whether a sub-portfolio can be drawn without the rest of the book. */
    public static boolean drawsAlone(HeldPortfolio holding) {
        return CohortDraws.suits(holding);
    }

    public ScenarioGenerator with(Proposal other) {
        return new ScenarioGenerator(holding, other, randomness, rest, loans);
    }

    /** Returns a generator that draws a very large book's small obligors as one normal loss, where that is accurate. */
    public ScenarioGenerator allowingNormalRest() {
        return new ScenarioGenerator(holding, proposal, randomness, Rest.NORMAL_IF_ACCURATE, loans);
    }

    /** Returns whether the losses that are drawn hold only the total of the small obligors. */
    public boolean hasNormalRest() {
        return normalRest.isPresent();
    }

    /** Returns whether scenarios favour the tail. */
    public boolean weighted() {
        return proposal.components.size() > 1;
    }

    public Simulator simulator(BatchSchedule schedule, int batch) {
        return new Simulator(schedule, batch);
    }

    /** Draws blocks of scenarios from one batch, on one thread. */
    public final class Simulator {
        private final FactorDraws factorDraws;
        private final Optional<LoanStreams> streams;
        private final LossDraws lossDraws;
        private final Optional<LargeNameDraws> names;
        private final Optional<ControlVariate> control;
        private @Nullable WrappedDraws wrapping;
        private final RandomStream random;
        private final Losses drawn = new Losses();
        private final Losses redrawn = new Losses();

        private Simulator(BatchSchedule schedule, int batch) {
            streams = loans.map(numbers -> new LoanStreams(numbers, randomness.seed(), batch));
            lossDraws = holding.function
                    .map(LossDraws::of)
                    .or(() -> normalRest.map(NormalRemainder::draws))
                    .orElseGet(this::everyObligor);
            names = largeNames.map(large -> new LargeNameDraws(large, streams));
            factorDraws =
                    new FactorDraws(holding.model.factors(), proposal, randomness.sampling(), randomness.seed(), batch);
            random = new RandomStream(randomness.seed(), BatchSchedule.BATCHES + batch);
            control = randomness.controlVariate()
                    ? Optional.of(controls.computeIfAbsent(
                            new Batch(schedule.scenarios(), batch),
                            key -> new ControlVariate(proposal, factorDraws, schedule.batchSize(batch))))
                    : Optional.empty();
        }

        private LossDraws everyObligor() {
            if (byLoan) {
                return new CommonDraws(holding.base(), streams.orElseThrow());
            }
            return byCohort ? new CohortDraws(holding.base()) : LossDraws.fromSampler(holding.base());
        }

        /** Returns the factors of some scenarios, as [factor][place]. */
        public double[][] factors(int[] indices) {
            return factorDraws.factors(indices);
        }

        /**
         * Draws some scenarios of the holding's base, with an entry for every event. A normal rest's events are drawn
         * afresh from the same factors, so they do not add up to its loss. That errs by the square of an obligor's size
         * over the tail's scale.
         */
        public void drawEvents(int[] indices, Consumer<double[][]> first, BaseVisitor visitor) {
            if (normalRest.isEmpty()) {
                drawBase(indices, first, visitor);
                return;
            }
            LossDraws each = everyObligor();
            Losses all = new Losses();
            Losses events = new Losses();
            drawBase(
                    indices,
                    first.andThen(factors -> each.start(factors, indices.length)),
                    (place, ofScenario, losses) -> {
                        all.clear();
                        each.draw(place, random, all);
                        events.clear();
                        copy(all, false, events);
                        copy(losses, true, events);
                        visitor.accept(place, random, events);
                    });
        }

        private void copy(Losses from, boolean thoseApart, Losses to) {
            for (int entry = 0; entry < from.size(); entry++) {
                if (apart.get(from.position(entry)) == thoseApart) {
                    to.add(from.position(entry), from.amount(entry));
                }
            }
        }

        /** Draws some scenarios whole. Their factors go to {@code first}, before any of them goes to the visitor. */
        public FactorDraws.Block draw(int[] indices, Consumer<double[][]> first, Visitor visitor) {
            return draw(indices, first, visitor, false);
        }

        /** Draws some scenarios for a visitor that reads only their totals. */
        public FactorDraws.Block drawTotals(int[] indices, Visitor visitor) {
            return draw(indices, factors -> {}, visitor, true);
        }

        /** Returns what a wrapped model's position loses in the scenario that a visitor has in hand. */
        double wrappedLoss(int position) {
            return Objects.requireNonNull(wrapping).loss(position);
        }

        private FactorDraws.Block draw(int[] indices, Consumer<double[][]> first, Visitor visitor, boolean totalOnly) {
            if (wrapping == null && holding.wrapped.isPresent()) {
                wrapping = new WrappedDraws(holding);
            }
            FactorDraws.Block block = start(indices, first);
            for (int place = 0; place < indices.length; place++) {
                Losses base = drawBase(block, place, indices[place]);
                double correction = control.isPresent() ? control.get().correction(block.along[place]) : 1;
                visitor.accept(
                        place,
                        correction * factorDraws.ratio(block, place),
                        wrapping == null
                                ? base
                                : wrapping.draw(Vectors.scenario(block.factors, place), random, base, totalOnly));
            }
            return block;
        }

        /** Draws the same scenarios of the holding's {@link HeldPortfolio#base}. */
        public void drawBase(int[] indices, Consumer<double[][]> first, BaseVisitor visitor) {
            FactorDraws.Block block = start(indices, first);
            for (int place = 0; place < indices.length; place++) {
                visitor.accept(place, random, drawBase(block, place, indices[place]));
            }
        }

        private Losses drawBase(FactorDraws.Block block, int place, int index) {
            drawn.clear();
            lossDraws.draw(place, random.moveTo(index), drawn);
            if (names.isEmpty()) {
                return drawn;
            }
            Losses losses = names.get().withoutThese(drawn, redrawn);
            names.get().draw(block, place, random, losses);
            return losses;
        }

        private FactorDraws.Block start(int[] indices, Consumer<double[][]> first) {
            FactorDraws.Block block = factorDraws.draw(indices);
            streams.ifPresent(own -> own.start(indices));
            first.accept(block.factors);
            lossDraws.start(block.factors, indices.length);
            names.ifPresent(large -> large.start(block.factors, indices.length));
            return block;
        }
    }
}
