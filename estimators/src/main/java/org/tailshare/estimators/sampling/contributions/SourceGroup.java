package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tailshare.estimators.Obligors;

/**
 * Many terms that the same rules read, and that lose about the same share of their own loss, such as the loans of a
 * tranched pool. Within one scenario their trials differ only by size, so a few show which of them are worth making.
 * Never changed once it is made.
 */
final class SourceGroup {

    /** Fewer terms do not repay the trials that size them up. */
    private static final int FEWEST = 128;

    /**
     * A term that moved the loss by this many times its size, and what is usual for that size, is read in some other
     * way.
     */
    private static final double UNUSUAL = 1.5;

    /** Shares are told apart in steps of one over this. */
    private static final double SHARES = 64;

    private static final double ROUNDING = 1e-6;
    private static final int SAMPLED = 2;

    /** A loss that moves with the factors may be this many times its typical size. */
    private static final double MOVING_MARGIN = 1.5;

    /** By falling size. */
    final SourceStratum[] strata;

    /** Whether every trial adds to the loss of the base. */
    final boolean onlyRises;

    /** Whether no position was seen to lose anything, as none does of which nothing is held. */
    final boolean isIdle;

    private SourceGroup(List<TrialTerm> terms, Obligors obligors) {
        Map<Integer, List<TrialTerm>> bySize = new TreeMap<>(Comparator.reverseOrder());
        for (TrialTerm term : terms) {
            bySize.computeIfAbsent(Math.getExponent(size(term, obligors)), any -> new ArrayList<>())
                    .add(term);
        }
        strata = bySize.values().stream()
                .map(own -> new SourceStratum(own, obligors))
                .toArray(SourceStratum[]::new);
        onlyRises = obligors.events == 1 && terms.stream().allMatch(term -> obligors.lossVariance[term.obligor] == 0);
        isIdle = terms.stream().noneMatch(term -> term.hasShares(0));
    }

    /** Finds the groups among terms that have been probed in a few scenarios. */
    static List<SourceGroup> of(TrialTerm[] terms, Obligors obligors, RuleReaders readers) {
        Map<Long, List<TrialTerm>> alike = new TreeMap<>();
        for (TrialTerm term : terms) {
            if (term.isSteady
                    && !term.isPool
                    && term.positions.length == 1
                    && obligors.start(term.obligor + 1) - obligors.start(term.obligor) == 1
                    && readers.hash(term.own[0]) != 0
                    && obligors.loss[0][term.obligor] > 0) {
                long share = (long) Math.ceil(SHARES * term.share(0, 0, 0) - ROUNDING);
                alike.computeIfAbsent(readers.hash(term.own[0]) + share, any -> new ArrayList<>())
                        .add(term);
            }
        }
        return alike.values().stream()
                .filter(members -> members.size() >= FEWEST)
                .map(members -> new SourceGroup(usual(members, obligors), obligors))
                .toList();
    }

    Stream<TrialTerm> terms() {
        return Arrays.stream(strata).flatMap(stratum -> Arrays.stream(stratum.terms));
    }

    /** Returns a few terms of each stratum, which are probed in more scenarios than the others. */
    Stream<TrialTerm> sample() {
        return Arrays.stream(strata)
                .flatMap(stratum -> Arrays.stream(stratum.terms).limit(SAMPLED));
    }

    /** Gives every term the span that the sample showed for its size. */
    void shareSpans(Obligors obligors) {
        double slope = sample().mapToDouble(term -> term.span / size(term, obligors))
                .max()
                .orElseThrow();
        terms().forEach(term -> term.span = Math.max(term.span, slope * size(term, obligors)));
    }

    private static List<TrialTerm> usual(List<TrialTerm> terms, Obligors obligors) {
        double[] slopes = new double[terms.size()];
        Arrays.setAll(slopes, at -> terms.get(at).span / size(terms.get(at), obligors));
        Arrays.sort(slopes);
        double most = UNUSUAL * Math.max(1, slopes[slopes.length / 2]);
        return terms.stream()
                .filter(term -> term.span / size(term, obligors) <= most)
                .toList();
    }

    /** Returns about the most that a term's trial changes the loss of the base. */
    static double size(TrialTerm term, Obligors obligors) {
        return (obligors.moving().isPresent() ? MOVING_MARGIN : 1)
                * (obligors.size(term.obligor) + 2 * Math.sqrt(obligors.lossVariance[term.obligor]));
    }
}
