package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.WrappedLosses;
import org.tailshare.api.Wrapper;
import org.tailshare.estimators.HeldPortfolio;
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
    /** The scenarios in which the terms are probed, and those of them that come before any are grouped. */
    private static final int PROBES = 24;

    private static final int PROBES_OF_ALL = 4;

    final HeldPortfolio base;
    final Obligors obligors;
    final WrappedLosses wrapped;
    final List<TrialCondition> conditions = new ArrayList<>();
    /** The conditions by how far they move the loss. */
    final TrialStrata conditionStrata;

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
                new TriedObligors(wrapped, base, generator.proposal),
                readers);
        asDrawn = IntStream.range(0, holding.model.positions())
                .filter(position -> !integrated.get(position) && !withoutTrials.get(position))
                .toArray();
        EventTrials trials = new EventTrials(
                wrapped, base, new RandomStream(generator.randomness.seed(), -2 - BatchSchedule.BATCHES));
        ScenarioGenerator.Simulator simulator = generator.simulator(schedule, 0);
        probe(0, PROBES_OF_ALL, trials, simulator);
        conditions.forEach(condition -> condition.group(readers));
        probe(PROBES_OF_ALL, PROBES, trials, simulator);
        conditions.forEach(TrialCondition::conclude);
        conditionStrata = new TrialStrata(
                conditions.size(),
                number -> conditions.get(number).spanIfSteady(),
                number -> conditions.get(number).worth());
        BitSet unsteady = new BitSet();
        for (TrialCondition condition : conditions) {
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

    private void probe(int first, int end, EventTrials trials, ScenarioGenerator.Simulator simulator) {
        for (int from = first; from < end; from += trials.blockLength) {
            simulator.drawBase(
                    IntStream.range(from, Math.min(end, from + trials.blockLength))
                            .toArray(),
                    trials::startBlock,
                    (place, random, drawn) -> {
                        trials.start(place, random, drawn);
                        conditions.forEach(condition -> condition.probe(trials));
                    });
        }
    }

    private void leaveTo(OwnEventIntegration own) {
        UnwrappedObligors unwrapped = own.unwrapped.orElseThrow();
        for (int inBase = 0; inBase < own.obligorOf.length; inBase++) {
            if (own.obligorOf[inBase] >= 0) {
                withoutTrials.set(unwrapped.position(inBase));
                sizes[unwrapped.position(inBase)] = own.obligors.sizeWithDeviation(own.obligorOf[inBase]);
            }
        }
    }

    /** A wrapper that changed nothing would be the model itself, so this one has one more, empty row. */
    private static WrappedLosses unchanged(BoundModel model) {
        int[] rows = IntStream.concat(IntStream.range(0, model.positions()), IntStream.of(-1))
                .toArray();
        return new Wrapper(model, rows).build().capability(WrappedLosses.class).orElseThrow();
    }

    int positions() {
        return sizes.length;
    }

    /** Returns how far the events that are tried out for a position move the loss. */
    double size(int position) {
        return sizes[position];
    }

    private void arrange(int[] positions, TriedObligors choice, RuleReaders readers) {
        // A key is the condition's obligor plus 1, then the term's, then 1 if the position reads others that stay as
        // drawn.
        Numbering<Long> keys = new Numbering<>();
        IntStream.Builder termOf = IntStream.builder();

        for (int position : positions) {
            int[] read = choice.readBy(position);
            int[] tried = choice.tried(position, read);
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
        byCondition.forEach((obligor, its) -> conditions.add(new TrialCondition(obligor, its, obligors, readers)));
    }
}
