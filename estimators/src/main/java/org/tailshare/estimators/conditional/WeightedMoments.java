package org.tailshare.estimators.conditional;

import org.tailshare.api.Workers;
import org.tailshare.estimators.Obligors;

/** Sums over nodes of each position's conditional mean, and of its conditional covariance with the whole loss. */
public record WeightedMoments(Obligors obligors, Nodes nodes, Workers workers) {
    /** Returns [weighting][position], for coefficients given as [weighting][node]. */
    public double[][] of(double[][] onMean, double[][] onCovariance) {
        int events = obligors.events;
        int rows = onMean.length;
        int stride = events * (2 + events);
        double[] sums = nodes.sum(
                obligors, workers, "Splitting the risk", obligors.cohorts() * rows * stride, (node, p, own) -> {
                    for (int cohort = 0, at = 0; cohort < p.length; cohort++) {
                        for (int row = 0; row < rows; row++) {
                            for (int event = 0; event < events; event++) {
                                own[at++] += onMean[row][node] * p[cohort][event];
                                own[at++] += onCovariance[row][node] * p[cohort][event];
                                for (int other = 0; other < events; other++) {
                                    own[at++] += onCovariance[row][node] * p[cohort][event] * p[cohort][other];
                                }
                            }
                        }
                    }
                });
        double[][] parts = new double[rows][obligors.portfolioSize];
        for (int obligor = 0; obligor < obligors.size(); obligor++) {
            for (int row = 0; row < rows; row++) {
                obligors.creditMoments(obligor, sums, (obligors.cohort[obligor] * rows + row) * stride, parts[row]);
            }
        }
        return parts;
    }
}
