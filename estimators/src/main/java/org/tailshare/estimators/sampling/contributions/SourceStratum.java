package org.tailshare.estimators.sampling.contributions;

import java.util.List;
import org.tailshare.estimators.Obligors;

/** The terms of a {@link SourceGroup} whose sizes differ at most twofold. Never changed. */
final class SourceStratum {
    final TrialTerm[] terms;

    /** The largest of the terms' sizes, and of their costs. */
    final double size;

    final double cost;

    /** What a default of each term needs, in flat arrays, since a trial that is foreseen is otherwise bound by cache misses. */
    final int[] positions;

    final int[] basePositions;
    final int[] cohorts;
    final double[] losses;
    final double[] shares;

    SourceStratum(List<TrialTerm> members, Obligors obligors) {
        terms = members.toArray(TrialTerm[]::new);
        size = members.stream()
                .mapToDouble(term -> SourceGroup.size(term, obligors))
                .max()
                .orElseThrow();
        cost = members.stream().mapToDouble(term -> term.cost).max().orElseThrow();
        positions = members.stream().mapToInt(term -> term.positions[0]).toArray();
        basePositions = members.stream().mapToInt(term -> term.own[0]).toArray();
        cohorts = members.stream().mapToInt(term -> term.cohort).toArray();
        losses = members.stream()
                .mapToDouble(term -> obligors.loss[0][term.obligor])
                .toArray();
        shares = members.stream().mapToDouble(term -> term.share(0, 0, 0)).toArray();
    }
}
