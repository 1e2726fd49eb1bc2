package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.Severities;

/** The capability of a book whose recoveries move. Its reference is the same book with fixed ones. */
record MovingLosses(LatentBook book, @Override LatentLoss reference) implements FactorDependentLosses {
    @Override
    public int group(int position) {
        return book.recoveries.groupOf(position);
    }

    @Override
    public Multipliers multipliers(double[][] factors) {
        double[] multipliers = book.multipliers(factors, factors[0].length);
        return new Multipliers() {
            /** What the groups of the cohort last asked for share. */
            private @Nullable Cohort cohort;

            private final double[] indices = new double[multipliers.length];
            private final double[] common = new double[multipliers.length];

            @Override
            public void fill(int group, int event, double[] values) {
                if (group == 0 || event >= book.exposures.defaultStates) {
                    Arrays.fill(values, 1);
                    return;
                }
                turnTo(group).fillMeans(multipliers, indices, common, values);
            }

            @Override
            public void fillSeverityVariance(int group, double[] values) {
                if (group == 0) {
                    Arrays.fill(values, 1);
                    return;
                }
                MovingLgd lgd = turnTo(group);
                Arrays.setAll(values, s -> lgd.varianceRatio(multipliers[s], indices[s]));
            }

            private MovingLgd turnTo(int group) {
                Recoveries.Group members = book.recoveries.group(group);
                if (!members.cohort().equals(cohort)) {
                    cohort = members.cohort();
                    Arrays.fill(indices, 0);
                    cohort.slopes.times(-1).subtractFrom(indices, factors);
                    MovingLgd lgd = members.lgd();
                    for (int s = 0; s < common.length; s++) {
                        common[s] = lgd.common(multipliers[s], indices[s]);
                    }
                }
                return members.lgd();
            }
        };
    }

    @Override
    public Optional<Severities> severities(double[] lent) {
        double[] factors = lent.clone();
        double multiplier = book.multiplier(factors);
        return Optional.of(new Severities() {
            @Override
            public double severity(int position, RandomGenerator random) {
                double index = book.cohorts.get(book.cohort[position]).slopes.dot(factors);
                return overMean(position, reference.drawSeverity(position, 1, multiplier, index, random));
            }

            @Override
            public double severityQuantile(int position, double score) {
                if (group(position) == 0) {
                    return reference.severityQuantile(position, score);
                }
                Recoveries.Group members = book.recoveries.group(group(position));
                return overMean(
                        position,
                        members.lgd()
                                .quantile(
                                        score,
                                        multiplier,
                                        members.cohort().slopes.dot(factors)));
            }

            private double overMean(int position, double lgd) {
                double mean = book.recoveries.mean(position, factors, multiplier);
                return mean > 0 ? lgd / mean : 1;
            }
        });
    }
}
