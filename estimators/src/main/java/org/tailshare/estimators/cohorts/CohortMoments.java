package org.tailshare.estimators.cohorts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;

/**
 * The mean and variance of some obligors' loss given the factors: Mausser and Rosen (2007), appendix A.2.
 *
 * <p>Obligors are independent given the factors. With p an event's conditional probability, l its loss and v the
 * variance of that loss, each adds Σ p·l to the mean and Σ p·(l² + v) − (Σ p·l)² to the variance. A granular pool adds
 * no variance.
 */
public final class CohortMoments implements ConditionalMoments {
    @SuppressWarnings("ArrayRecordComponent") // private, and never compared
    private record Term(int cohort, double[] sums, double[][] products, double[] severities) {}

    private final Obligors obligors;
    private final List<Term> terms = new ArrayList<>();

    /**
     * Sums up the cohorts.
     *
     * @param mostCohorts above this many, an evenly spaced sample stands for all but the largest, which is good enough to aim with
     */
    public CohortMoments(Obligors obligors, IntPredicate included, int mostCohorts) {
        if (obligors.moving().isPresent()) {
            throw new IllegalArgumentException("these losses move with the factors");
        }
        this.obligors = obligors;

        int stride = (obligors.cohorts() - 1) / mostCohorts + 1;
        double[] exposures = new double[obligors.cohorts()];
        BitSet present = new BitSet();
        IntStream.range(0, obligors.size()).filter(included).forEach(obligor -> {
            exposures[obligors.cohort[obligor]] += obligors.exposure(obligor);
            present.set(obligors.cohort[obligor]);
        });
        double big = Arrays.stream(exposures).sum() / 500;
        for (int cohort = 0; cohort < obligors.cohorts(); cohort++) {
            int[] members = (cohort % stride == 0 && present.get(cohort)) || exposures[cohort] > big
                    ? obligors.byCohort.items(cohort)
                    : new int[0];
            double weight = exposures[cohort] > big ? 1 : stride;
            int events = Arrays.stream(members)
                    .map(obligor -> obligors.costlyEvents[obligor])
                    .max()
                    .orElse(0);
            double[] sums = new double[events];
            double[][] products = new double[events][events];
            double[] severities = new double[events];
            for (int obligor : members) {
                boolean granular = obligors.isGranular(obligor);
                double times = included.test(obligor) ? weight * (granular ? 1 : obligors.count[obligor]) : 0;
                for (int event = 0; event < events; event++) {
                    sums[event] += times * obligors.loss[event][obligor];
                    severities[event] += times * obligors.variance(obligor, event);
                    for (int other = 0; other < events && !granular; other++) {
                        products[event][other] += times * obligors.loss[event][obligor] * obligors.loss[other][obligor];
                    }
                }
            }
            if (events > 0) {
                terms.add(new Term(cohort, sums, products, severities));
            }
        }
    }

    @Override
    public double[][] given(ConditionalLosses.Probabilities given, int scenarios) {
        double[] means = new double[scenarios];
        double[] variances = new double[scenarios];
        for (Term term : terms) {
            double[][] p = new double[term.sums().length][scenarios];
            for (int event = 0; event < p.length; event++) {
                given.fill(obligors.modelCohort(term.cohort()), event, p[event]);
            }
            for (int event = 0; event < p.length; event++) {
                double square = term.products()[event][event] + term.severities()[event];
                for (int s = 0; s < scenarios; s++) {
                    means[s] += p[event][s] * term.sums()[event];
                    variances[s] += p[event][s] * square;
                }
                for (int other = 0; other < p.length; other++) {
                    for (int s = 0; s < scenarios; s++) {
                        variances[s] -= p[event][s] * p[other][s] * term.products()[event][other];
                    }
                }
            }
        }
        Arrays.setAll(variances, s -> Math.max(0, variances[s])); // Rounding may take a zero just below.
        return new double[][] {means, variances};
    }
}
