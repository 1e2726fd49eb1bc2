package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Factors;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.Vectors;

/**
 * Integrates each obligor's own default out of its contribution, which gives a small safe loan as good a figure as a
 * large one.
 *
 * <p>Let h be the weight at the others' loss plus the obligor's loss in default. Given the factors h is independent of
 * the position's loss X, so X·(w − h) + E[X | Z]·h has the same mean as X·w. In default w and h agree, and only the
 * smooth second term is left. {@link SurvivorSums} sums it as if no obligor were struck, and {@link EventCorrections} corrects that.
 */
public final class OwnEventIntegration {
    final Obligors obligors;
    final Optional<CohortInterpolation> anchors;
    /** By position, its obligor if it is integrated out, else −1. */
    final int[] obligorOf;
    /** By position, the size of its obligor's loss in default if that is its only event and is certain; else −1. */
    final float[] simpleSize;
    /** How far below the weights' start a scenario can still matter. */
    public final double reach;
    /** The largest of the simple sizes; infinite unless every position has one. */
    final double largestIfSimple;

    /** By position, its share of the variance of what the parts miss the whole by. */
    private final double[] shares;

    private OwnEventIntegration(Factors factors, Obligors obligors, double[][] designPoint) {
        anchors = CohortInterpolation.of(factors, obligors);
        this.obligors = obligors;
        obligorOf = new int[obligors.portfolioSize];
        simpleSize = new float[obligors.portfolioSize];
        shares = new double[obligors.portfolioSize];
        Arrays.fill(obligorOf, -1);
        Arrays.fill(simpleSize, -1);
        ConditionalLosses.Probabilities given = obligors.model.given(designPoint);
        double farthest = 0;
        for (int cohort = 0; cohort < obligors.cohorts(); cohort++) {
            double[][] p = obligors.probabilities(given, cohort, 1);
            for (int place = obligors.byCohort.start(cohort); place < obligors.byCohort.start(cohort + 1); place++) {
                int obligor = obligors.byCohort.item(place);
                boolean simple = obligors.events == 1 && obligors.isDiscrete(obligor);
                double inDefault = obligors.loss[0][obligor];
                if (simple || obligors.count[obligor] == 1) {
                    for (int event = 0; event < obligors.events; event++) {
                        farthest = Math.max(farthest, inDefault - Math.min(0, obligors.loss[event][obligor]));
                        obligors.credit(
                                obligor,
                                event,
                                p[event][0] * (1 - p[event][0]) * obligors.loss[event][obligor],
                                shares);
                    }
                    for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
                        int position = obligors.position(at);
                        obligorOf[position] = obligor;
                        simpleSize[position] = simple ? Math.nextUp((float) Math.abs(inDefault)) : -1;
                        boolean unbounded =
                                obligors.model.severityVariance(position) > 0 && obligors.model.loss(position, 0) < 0;
                        farthest = unbounded ? Double.POSITIVE_INFINITY : farthest;
                    }
                }
            }
        }
        reach = farthest;
        largestIfSimple = IntStream.range(0, simpleSize.length)
                .mapToDouble(position -> simpleSize[position] < 0 ? Double.POSITIVE_INFINITY : simpleSize[position])
                .max()
                .orElseThrow();
        double whole = Arrays.stream(shares).sum();
        Arrays.setAll(shares, position -> shares[position] / whole);
    }

    /** Returns nothing if no obligor has an uncertain event to integrate out. */
    public static Optional<OwnEventIntegration> of(Factors factors, Obligors obligors, double[][] designPoint) {
        return Optional.of(new OwnEventIntegration(factors, obligors, designPoint))
                .filter(own -> Double.isFinite(Arrays.stream(own.shares).sum()));
    }

    /**
     * Makes the parts add up to the whole. The gap has mean zero, and the shares are fixed beforehand, so this adds no
     * bias; it goes mostly to the large names whose defaults caused it.
     */
    public void reconcile(double[] contributions, double whole) {
        Vectors.addTo(contributions, whole - Arrays.stream(contributions).sum(), shares);
    }
}
