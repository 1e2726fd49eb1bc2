package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailshare.estimators.MovingLosses;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Numbering;

/**
 * The terms that are tried out once with an obligor in default, state 0, and once without; or, for the obligor −1, just
 * once. It is probed and concluded once, and then only read.
 */
final class TrialCondition {

    /** The positions with one cohort and one group of multipliers, whose means go together. */
    record Column(int cohort, int group) {}

    final int obligor;
    final TrialTerm[] terms;
    final Column[] columns;

    /** What it costs to force the obligor, as in {@link TrialTerm#cost}. */
    final double cost;

    /** The most that the obligor's state was seen to move the loss. */
    double span;

    /** The terms in groups, and the others with their strata. */
    List<SourceGroup> groups = List.of();

    TrialTerm[] ungrouped;
    TrialStrata strata = TrialStrata.NONE;

    private final Obligors obligors;
    private TrialTerm[] probed;

    /** Whether there is an obligor and every term is steady; and by state whether any term has a share. */
    private boolean isSteady;

    private final boolean[] hasShares = new boolean[2];

    TrialCondition(int obligor, List<TrialTerm> terms, Obligors obligors, RuleReaders readers) {
        this.obligor = obligor;
        this.obligors = obligors;
        this.terms = terms.toArray(TrialTerm[]::new);
        ungrouped = this.terms;
        probed = this.terms;
        cost = obligor < 0 ? 1 : TrialTerm.cost(readers.count(obligors, obligor));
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

    /** Learns the spans and the shares from one more scenario. */
    void probe(EventTrials trials) {
        int mark = trials.scenario.mark();
        for (int state = 0; state < states(); state++) {
            force(trials, state);
            span = Math.max(span, Math.abs(trials.change()));
            for (TrialTerm term : probed) {
                term.probe(trials, state);
            }
            trials.scenario.undo(mark);
        }
    }

    /** Finds the groups, of which only a sample is probed from here on. Terms under an obligor form none. */
    void group(RuleReaders readers) {
        if (obligor < 0) {
            groups = SourceGroup.of(terms, obligors, readers);
            Set<TrialTerm> grouped = Collections.newSetFromMap(new IdentityHashMap<>());
            groups.forEach(group -> group.terms().forEach(grouped::add));
            ungrouped =
                    Arrays.stream(terms).filter(term -> !grouped.contains(term)).toArray(TrialTerm[]::new);
            probed = Stream.concat(Arrays.stream(ungrouped), groups.stream().flatMap(SourceGroup::sample))
                    .toArray(TrialTerm[]::new);
        }
    }

    /** Ends the probing. */
    void conclude() {
        groups.forEach(group -> group.shareSpans(obligors));
        strata = new TrialStrata(
                ungrouped.length, term -> ungrouped[term].spanIfSteady(), term -> 1 / Math.sqrt(ungrouped[term].cost));
        isSteady = obligor >= 0;
        for (TrialTerm term : terms) {
            isSteady &= term.isSteady;
            for (int state = 0; state < states(); state++) {
                hasShares[state] |= term.hasShares(state);
            }
        }
    }

    int states() {
        return obligor < 0 ? 1 : 2;
    }

    /** Returns a state's probability at a place in the block. */
    double probability(EventTrials trials, int state, int place) {
        if (obligor < 0) {
            return 1;
        }
        double pd = trials.probabilities[obligors.cohort[obligor] * obligors.events][place];
        return state == 0 ? pd : 1 - pd;
    }

    boolean hasShares(int state) {
        return hasShares[state];
    }

    /** Returns whether no position was seen to lose in a state, as none does whose guarantor pays in full. */
    boolean isIdle(int state) {
        return isSteady && !hasShares[state];
    }

    /** Returns how far its trials move the loss; infinity if none may be skipped. */
    double spanIfSteady() {
        return isSteady
                ? span
                        + Arrays.stream(terms)
                                .mapToDouble(term -> term.span)
                                .max()
                                .orElse(0)
                : Double.POSITIVE_INFINITY;
    }

    /** By Neyman's allocation, the chance of a trial goes with the root of the figures that it serves over its cost. */
    double worth() {
        return Math.sqrt(terms.length / cost);
    }

    void force(EventTrials trials, int state) {
        if (obligor >= 0 && state == 0) {
            trials.force(obligor, 0);
        } else if (obligor >= 0) {
            trials.forceSurvival(obligor);
        }
    }
}
