package org.tailshare.tck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.LatentIndex;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** Probit defaults on one factor, which also offer their latent index. */
public final class SoundIndex extends Sound.Model {
    private static final double SLOPE = 0.5;

    @Override
    public Set<Class<?>> capabilities() {
        return Set.of(ConditionalLosses.class, LatentIndex.class);
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        return new Probit(
                EAD.numbers(portfolio),
                Arrays.stream(PD.numbers(portfolio)).map(Factors::quantile).toArray());
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Probit(double[] ead, double[] thresholds) implements BoundModel, ConditionalLosses, LatentIndex {
        private double pd(int position, double factor) {
            return Factors.probability(thresholds[position] - SLOPE * factor);
        }

        @Override
        public int positions() {
            return ead.length;
        }

        @Override
        public Factors factors() {
            return Factors.independent(List.of("Z"));
        }

        @Override
        public Sampler sampler() {
            return (factors, random, losses) -> IntStream.range(0, positions())
                    .filter(position -> random.nextDouble() < pd(position, factors[0]))
                    .forEach(position -> losses.add(position, ead[position]));
        }

        @Override
        public Probabilities given(double[][] factors) {
            return (cohort, event, values) -> Arrays.setAll(values, s -> pd(cohort, factors[0][s]));
        }

        @Override
        public int cohort(int position) {
            return position;
        }

        @Override
        public double loss(int position, int event) {
            return ead[position];
        }

        @Override
        public int[] indexFactors(int cohort) {
            return new int[] {0};
        }

        @Override
        public double[] indexSlopes(int cohort) {
            return new double[] {SLOPE};
        }

        @Override
        public double[] cuts(int cohort) {
            return new double[] {thresholds[cohort]};
        }

        @Override
        public int calmState(int cohort) {
            return 1;
        }

        @Override
        public double link(double x) {
            return Factors.probability(x);
        }

        @Override
        public Optional<FactorFunction> mixing() {
            return Optional.empty();
        }

        @Override
        public double meanSeverity(int position, double mixing, double index) {
            return 1;
        }

        @Override
        public double severityVariance(int position, double mixing, double index) {
            return 0;
        }

        @Override
        public double drawSeverity(int position, double defaults, double mixing, double index, RandomGenerator random) {
            return defaults;
        }
    }

    static Stream<Flaw> flaws() {
        return Stream.of(
                new Flaw(
                        "2.8",
                        "an undeclared index",
                        "offers LatentIndex",
                        Tamper.with(
                                new SoundIndex(), "LossModel.capabilities", call -> Set.of(ConditionalLosses.class))),
                new Flaw(
                        "5.5",
                        "a slope with the wrong sign",
                        "withdraw LatentIndex",
                        Tamper.with(new SoundIndex(), "LatentIndex.indexSlopes", call -> new double[] {-SLOPE})),
                new Flaw(
                        "5.5",
                        "a calm default",
                        "calmState",
                        Tamper.with(new SoundIndex(), "LatentIndex.calmState", call -> 0)),
                new Flaw(
                        "5.6",
                        "the LGD in place of its multiplier",
                        "meanSeverity the multiplier",
                        Tamper.with(new SoundIndex(), "LatentIndex.meanSeverity", call -> 0.45)),
                new Flaw(
                        "5.6",
                        "draws about another mean",
                        "whose mean is meanSeverity",
                        Tamper.with(new SoundIndex(), "LatentIndex.drawSeverity", call -> 0.9)),
                new Flaw(
                        "5.6",
                        "a variance that the draws lack",
                        "whose variance is severityVariance",
                        Tamper.with(new SoundIndex(), "LatentIndex.severityVariance", call -> 0.2)));
    }
}
