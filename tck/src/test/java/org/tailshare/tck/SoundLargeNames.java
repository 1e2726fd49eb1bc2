package org.tailshare.tck;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Severities;
import org.tailshare.api.Table;

/** Two models that keep the rules of section 12. Their one factor moves the PDs by up to a half. */
public final class SoundLargeNames {
    private SoundLargeNames() {}

    private static double pd(double base, double factor) {
        return base * (1.5 - Factors.probability(factor));
    }

    /** Defaults whose severity is uniform from 0 to 2. */
    public static final class UniformSeverity extends Sound.Model {
        @Override
        public Set<Class<?>> capabilities() {
            return Set.of(ConditionalLosses.class, Severities.class);
        }

        @Override
        public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
            return new Uniform(EAD.numbers(portfolio), PD.numbers(portfolio));
        }
    }

    /** Poisson defaults. */
    public static final class Poisson extends Sound.Model {
        @Override
        public Set<Class<?>> capabilities() {
            return Set.of(Projections.class, PoissonDefaults.class, CreditTerms.class);
        }

        @Override
        public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
            return new Arrivals(EAD.numbers(portfolio), PD.numbers(portfolio), Double.NaN);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Uniform(double[] ead, double[] pds) implements BoundModel, ConditionalLosses, Severities {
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
            return (z, random, losses) -> IntStream.range(0, ead.length)
                    .filter(i -> random.nextDouble() < pd(pds[i], z[0]))
                    .forEach(i -> losses.add(i, ead[i] * severity(i, random)));
        }

        @Override
        public Probabilities given(double[][] z) {
            return (cohort, event, values) -> Arrays.setAll(values, s -> pd(pds[cohort], z[0][s]));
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
        public double severityVariance(int position) {
            return 1.0 / 3;
        }

        @Override
        public double severity(int position, RandomGenerator random) {
            return 2 * random.nextDouble();
        }

        @Override
        public double severityQuantile(int position, double score) {
            return 2 * Factors.probability(score);
        }
    }

    /** The factor is free where its fixed value is NaN. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Arrivals(double[] ead, double[] pds, double fixed)
            implements BoundModel, Projections, PoissonDefaults, CreditTerms {
        @Override
        public double exposure(int position) {
            return ead[position];
        }

        @Override
        public double defaultProbability(int position) {
            return pds[position];
        }

        @Override
        public double lossGivenDefault(int position) {
            return 1;
        }

        @Override
        public int positions() {
            return ead.length;
        }

        @Override
        public Factors factors() {
            return Factors.independent(Double.isNaN(fixed) ? List.of("Z") : List.of());
        }

        @Override
        public Sampler sampler() {
            return (z, random, losses) -> {
                for (int i = 0; i < ead.length; i++) {
                    for (double time = random.nextExponential();
                            time < pd(pds[i], z.length > 0 ? z[0] : fixed);
                            time += random.nextExponential()) {
                        losses.add(i, ead[i]);
                    }
                }
            };
        }

        @Override
        public Optional<BoundModel> withFixedFactors(Map<Integer, Double> values) {
            return Optional.of(new Arrivals(ead, pds, values.get(0)));
        }

        @Override
        public BitSet support(int position) {
            return BitSet.valueOf(new long[] {factors().size()});
        }

        @Override
        public Function<BitSet, FactorFunction> project(int[] positions) {
            double mean =
                    Arrays.stream(positions).mapToDouble(i -> ead[i] * pds[i]).sum();
            return given -> (z, values) -> Arrays.setAll(
                    values, s -> given.get(0) ? pd(mean, z[0][s]) : Double.isNaN(fixed) ? mean : pd(mean, fixed));
        }

        @Override
        public int obligor(int position) {
            return position;
        }

        @Override
        public double lossInDefault(int position) {
            return ead[position];
        }
    }

    static Stream<Flaw> flaws() {
        return Stream.of(
                new Flaw(
                        "12.1",
                        "quantiles upside down",
                        "describe one law",
                        Tamper.with(
                                new UniformSeverity(),
                                "Severities.severityQuantile",
                                call -> 2 - call.proceed(Double.class))),
                new Flaw(
                        "12.2",
                        "a sampler with another severity",
                        "the sampler draws severities",
                        Tamper.with(
                                new UniformSeverity(),
                                "Severities.severityQuantile",
                                call -> 1.3 * call.proceed(Double.class))),
                new Flaw(
                        "12.3",
                        "half the loss in default",
                        "lossInDefault",
                        Tamper.with(
                                new Poisson(),
                                "PoissonDefaults.lossInDefault",
                                call -> call.proceed(Double.class) / 2)),
                new Flaw(
                        "12.5",
                        "half the exposure",
                        "the terms that the model uses",
                        Tamper.with(new Poisson(), "CreditTerms.exposure", call -> call.proceed(Double.class) / 2)),
                new Flaw(
                        "12.4",
                        "the value's sign lost",
                        "given that value",
                        Tamper.with(new Poisson(), "BoundModel.withFixedFactors", call -> {
                            Arrivals sound =
                                    (Arrivals) call.proceed(Optional.class).orElseThrow();
                            return Optional.of(new Arrivals(sound.ead(), sound.pds(), -sound.fixed()));
                        })));
    }
}
