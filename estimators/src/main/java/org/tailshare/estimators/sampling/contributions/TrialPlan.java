package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.WrappedLosses;
import org.tailshare.api.Wrapper;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MovingLosses;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;
import org.tailshare.numerics.RandomStream;

/**
 * Integrates events out of contributions where what an event costs is not fixed: under a wrapping model, or where it moves with
 * the factors. Given the factors obligors are independent, so E[X·w(L)] is the mean of Σ p·X′·w(L′) over an obligor's events,
 * where X′ and L′ are the losses with that event put into the scenario. A position that reads a second obligor, such as its
 * guarantor, has that one's default integrated out too.
 *
 * <p>This says which obligors serve which positions, and {@link TrialSums} does the sums. Never changed once it is made.
 */
final class TrialPlan {
    /** A position that reads more of the base's than this, such as a tranche, is struck often enough as it is drawn. */
    private static final int FEW_SOURCES = 8;

    private static final int PROBES = 24;

    /** The positions of a condition with one cohort and one group of multipliers, whose means go together. */
    record Column(int cohort, int group) {}

    /** The terms that are tried out once with an obligor in default, state 0, and once without; or, for −1, just once. */
    static final class Condition {
        final int obligor;
        final TrialTerm[] terms;
        final Column[] columns;
        /** The most that the obligor's state was seen to move the loss. */
        private double span;

        /** What it costs to force the obligor. */
        final double cost;

        private final int cohort;
        private final int events;

        /** Known once it has been probed: whether every term is steady, and by state whether any has a share. */
        private boolean isSteady;

        private final boolean[] hasShares = new boolean[2];

        Condition(int obligor, List<TrialTerm> terms, Obligors obligors, RuleReaders readers) {
            this.obligor = obligor;
            cost = obligor < 0 ? 0 : TrialTerm.cost(readers.count(obligors, obligor));
            cohort = obligor < 0 ? -1 : obligors.cohort[obligor];
            events = obligors.events;
            this.terms = terms.toArray(TrialTerm[]::new);
            Numbering<Column> numbers = new Numbering<>();
            Optional<MovingLosses> moving = obligors.moving();
            for (TrialTerm term : terms) {
                Arrays.setAll(
                        term.columns,
                        member -> term.own[member] < 0
                                ? -1
                                : numbers.add(new Column(
                                        obligors.cohort[term.obligor],
                                        moving.isPresent() ? moving.get().group(term.own[member]) : -1)));
            }
            columns = numbers.values().toArray(Column[]::new);
        }

        int states() {
            return obligor < 0 ? 1 : 2;
        }

        /** Returns a state's probability at a place in the block. */
        double probability(EventTrials trials, int state, int place) {
            if (obligor < 0) {
                return 1;
            }
            double pd = trials.probabilities[cohort * events][place];
            return state == 0 ? pd : 1 - pd;
        }

        boolean hasShares(int state) {
            return hasShares[state];
        }

        /** Returns whether no position was seen to lose in a state, as none does whose guarantor pays in full. */
        boolean isIdle(int state) {
            return isSteady && !hasShares[state];
        }

        private void conclude() {
            isSteady = obligor >= 0 && Arrays.stream(terms).allMatch(term -> term.isSteady);
            for (int state = 0; state < states(); state++) {
                int own = state;
                hasShares[state] = Arrays.stream(terms).anyMatch(term -> term.hasShares(own));
            }
        }

        /** Returns how far its trials move the loss; infinity if none may be skipped. */
        private double spanIfSteady() {
            return isSteady
                    ? span
                            + Arrays.stream(terms)
                                    .mapToDouble(term -> term.span)
                                    .max()
                                    .orElse(0)
                    : Double.POSITIVE_INFINITY;
        }

        void force(EventTrials trials, int state) {
            if (obligor >= 0 && state == 0) {
                trials.force(obligor, 0);
            } else if (obligor >= 0) {
                trials.forceSurvival(obligor);
            }
        }

        private void probe(EventTrials trials) {
            int mark = trials.scenario.mark();
            for (int state = 0; state < states(); state++) {
                force(trials, state);
                span = Math.max(span, Math.abs(trials.change()));
                for (TrialTerm term : terms) {
                    term.probe(trials, state);
                }
                trials.scenario.undo(mark);
            }
        }
    }

    /** A condition's terms: those in groups, and the others with their strata. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Terms(List<SourceGroup> groups, TrialTerm[] others, TrialStrata strata) {}

    final HeldPortfolio base;
    final Obligors obligors;
    final WrappedLosses wrapped;
    final List<Condition> conditions = new ArrayList<>();
    /** The conditions, and each one's terms, by how far they move the loss. */
    final TrialStrata conditionStrata;

    final List<Terms> terms = new ArrayList<>();
    /** Every position that is integrated, likewise. */
    final TrialStrata allStrata;

    final BitSet integrated = new BitSet();

    /** The positions that {@link OwnEventIntegration} serves instead. */
    final BitSet withoutTrials = new BitSet();

    /** The other positions. */
    final int[] asDrawn;

    private final double[] sizes;

    private TrialPlan(
            ScenarioGenerator generator, BatchSchedule schedule, Obligors obligors, Optional<OwnEventIntegration> own) {
        HeldPortfolio holding = generator.holding;
        base = holding.base();
        this.obligors = obligors;
        wrapped = holding.wrapped.orElseGet(() -> unchanged(holding.model));
        sizes = new double[holding.model.positions()];
        own.ifPresent(this::leaveTo);
        RuleReaders readers = new RuleReaders(wrapped, holding.positions);
        arrange(
                Arrays.stream(holding.positions)
                        .filter(position -> !withoutTrials.get(position))
                        .toArray(),
                TailScale.oftenForced(generator.proposal, obligors),
                readers);
        asDrawn = IntStream.range(0, holding.model.positions())
                .filter(position -> !integrated.get(position) && !withoutTrials.get(position))
                .toArray();
        EventTrials trials = new EventTrials(
                wrapped, base, new RandomStream(generator.randomness.seed(), -2 - BatchSchedule.BATCHES));
        ScenarioGenerator.Simulator simulator = generator.simulator(schedule, 0);
        for (int from = 0; from < PROBES; from += trials.blockLength) {
            simulator.drawBase(
                    IntStream.range(from, Math.min(PROBES, from + trials.blockLength))
                            .toArray(),
                    trials::startBlock,
                    (place, random, drawn) -> {
                        trials.start(place, random, drawn);
                        conditions.forEach(condition -> condition.probe(trials));
                    });
        }
        conditions.forEach(Condition::conclude);
        for (Condition condition : conditions) {
            List<SourceGroup> groups =
                    condition.obligor < 0 ? SourceGroup.of(condition.terms, obligors, readers) : List.of();
            Set<TrialTerm> grouped = Collections.newSetFromMap(new IdentityHashMap<>());
            groups.forEach(
                    group -> Arrays.stream(group.strata).forEach(stratum -> Collections.addAll(grouped, stratum)));
            TrialTerm[] others = Arrays.stream(condition.terms)
                    .filter(term -> !grouped.contains(term))
                    .toArray(TrialTerm[]::new);
            terms.add(new Terms(
                    groups,
                    others,
                    new TrialStrata(
                            others.length,
                            term -> others[term].spanIfSteady(),
                            term -> 1 / Math.sqrt(others[term].cost))));
        }
        // Neyman's allocation: the chance of a trial goes with the root of the figures that it serves, over its cost.
        conditionStrata = new TrialStrata(
                conditions.size(),
                number -> conditions.get(number).spanIfSteady(),
                number -> Math.sqrt(conditions.get(number).terms.length / Math.max(1, conditions.get(number).cost)));
        BitSet unsteady = new BitSet();
        for (Condition condition : conditions) {
            for (TrialTerm term : condition.terms) {
                for (int position : term.positions) {
                    sizes[position] = condition.span + term.span;
                    unsteady.set(position, !term.isSteady);
                }
            }
        }
        int[] members = integrated.stream().toArray();
        allStrata = new TrialStrata(
                members.length,
                member -> unsteady.get(members[member]) ? Double.POSITIVE_INFINITY : sizes[members[member]],
                member -> 1);
    }

    /** Returns nothing unless the holding needs trials, and shows some obligor to integrate out in either way. */
    static Optional<TrialPlan> of(
            ScenarioGenerator generator, BatchSchedule schedule, Optional<OwnEventIntegration> own) {
        HeldPortfolio holding = generator.holding;
        return holding.base()
                .obligors()
                .filter(any -> holding.needsTrials())
                .map(obligors -> new TrialPlan(generator, schedule, obligors, own))
                .filter(plan -> own.isPresent() || !plan.integrated.isEmpty());
    }

    private void leaveTo(OwnEventIntegration own) {
        UnwrappedObligors unwrapped = own.unwrapped.orElseThrow();
        for (int inBase = 0; inBase < own.obligorOf.length; inBase++) {
            if (own.obligorOf[inBase] >= 0) {
                withoutTrials.set(unwrapped.position(inBase));
                sizes[unwrapped.position(inBase)] = own.size(own.obligorOf[inBase]);
            }
        }
    }

    /** A wrapper that changed nothing would be the model itself, so this one has one more, empty row. */
    private static WrappedLosses unchanged(BoundModel model) {
        int[] rows = IntStream.concat(IntStream.range(0, model.positions()), IntStream.of(-1))
                .toArray();
        return new Wrapper(model, rows).build().capability(WrappedLosses.class).orElseThrow();
    }

    /** Returns how far the events that are tried out for a position move the loss. */
    double size(int position) {
        return sizes[position];
    }

    private void arrange(int[] positions, BitSet oftenForced, RuleReaders readers) {
        IntPredicate single =
                obligor -> obligors.count[obligor] == 1 && base.canDraw(obligors, obligor) && !oftenForced.get(obligor);
        // A key is the condition's obligor plus 1, then the term's, then 1 if the position reads others that stay as
        // drawn.
        Numbering<Long> keys = new Numbering<>();
        IntStream.Builder termOf = IntStream.builder();

        for (int position : positions) {
            int[] read = wrapped.isChanged(position)
                    ? obligorsRead(position)
                    : new int[] {obligors.of(wrapped.basePosition(position))};
            int[] tried = wrapped.isChanged(position)
                    ? Arrays.stream(read).filter(single).limit(2).toArray()
                    : single.test(read[0])
                                    || (obligors.events == 1
                                            && obligors.isDiscrete(read[0])
                                            && !oftenForced.get(read[0]))
                            ? read
                            : new int[0];
            if (tried.length > 0) {
                boolean ownsFirst =
                        wrapped.basePosition(position) >= 0 && obligors.of(wrapped.basePosition(position)) == tried[0];
                boolean readsOthers = !ownsFirst || read.length > tried.length;
                integrated.set(position);
                termOf.add(keys.add(
                        ((tried.length > 1 ? tried[1] + 1L : 0) << 32) + 2L * tried[0] + (readsOthers ? 1 : 0)));
            }
        }
        int[] members = integrated.stream().toArray();
        Buckets byTerm = new Buckets(termOf.build().toArray());
        Map<Integer, List<TrialTerm>> byCondition = new TreeMap<>();
        for (int term = 0; term < byTerm.size(); term++) {
            long key = keys.values().get(term);
            int[] own = byTerm.items(term);
            Arrays.setAll(own, member -> members[own[member]]);
            byCondition
                    .computeIfAbsent((int) (key >>> 32) - 1, any -> new ArrayList<>())
                    .add(new TrialTerm((int) key >>> 1, obligors, wrapped, own, (key & 1) == 1, readers));
        }
        byCondition.forEach((obligor, its) -> conditions.add(new Condition(obligor, its, obligors, readers)));
    }

    /** Returns the obligors that a changed position reads, its own first; none if they are many and it has no own. */
    private int[] obligorsRead(int position) {
        int own = wrapped.basePosition(position);
        int[] read = IntStream.concat(
                        IntStream.of(own).filter(row -> row >= 0), Arrays.stream(wrapped.sources(position)))
                .map(obligors::of)
                .distinct()
                .toArray();
        return own < 0 && read.length > FEW_SOURCES ? new int[0] : read;
    }
}
