package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.Factors;
import org.tailshare.api.LossModel;
import org.tailshare.api.Losses;
import org.tailshare.api.Parameter;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;

/** A run holds an outside model's capabilities against its sampler. */
class CapabilityAuditTest {
    private static final Table BOOK = Jobs.table(
            "id,ead,lgd,pd,rho,sector,guarantor",
            400,
            row -> "L" + row + "," + (row == 0 ? 1e5 : 10 + row % 9) + ",0.4," + (row == 0 ? 1e-7 : 0.02) + ",0.2,S,"
                    + (row == 1 ? "L2" : ""));

    /** Wraps a base the naive way: it multiplies the sampler's losses in bad years, and passes on some capabilities. */
    private record Naive(double multiple, Set<Class<?>> passedOn) implements LossModel {
        private static final Parameter BASE = Parameter.of("base", Parameter.Type.MODEL, "The base.");

        @Override
        public String name() {
            return "naive";
        }

        @Override
        public String summary() {
            return "Higher losses in a downturn.";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(BASE);
        }

        @Override
        public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
            BoundModel base = settings.model(BASE).bind(portfolio, diagnostics);
            return new BoundModel() {
                @Override
                public int positions() {
                    return base.positions();
                }

                @Override
                public Factors factors() {
                    return base.factors();
                }

                @Override
                public Sampler sampler() {
                    Sampler sampler = base.sampler();
                    Losses drawn = new Losses();
                    return (factors, random, losses) -> {
                        drawn.clear();
                        sampler.draw(factors, random, drawn);
                        IntStream.range(0, drawn.size())
                                .forEach(entry -> losses.add(
                                        drawn.position(entry),
                                        drawn.amount(entry) * (Math.abs(factors[0]) > 1 ? multiple : 1)));
                    };
                }

                @Override
                public <C> Optional<C> capability(Class<C> type) {
                    return passedOn.contains(type) ? base.capability(type) : Optional.empty();
                }
            };
        }
    }

    private static Result run(Naive model, Map<String, Object> base, String estimator, Map<String, Object> settings) {
        return Tailshare.builder()
                .plugin(model)
                .build()
                .run(Job.of(BOOK)
                        .model("naive", Map.of("base", base))
                        .estimator(estimator, settings)
                        .measure("es", Map.of("level", 0.99)));
    }

    static Stream<Arguments> capabilities() {
        Map<String, Object> gaussian = Map.of("name", "gaussian");
        Map<String, Object> poisson = Map.of("name", "creditriskplus", "sector-variance", 1);
        return Stream.of(
                Arguments.of("ConditionalLosses", Set.of(ConditionalLosses.class), gaussian, "monte-carlo"),
                Arguments.of("Projections", Set.of(Projections.class), gaussian, "auto"),
                Arguments.of(
                        "FactorDependentLosses",
                        Set.of(FactorDependentLosses.class),
                        Map.of("name", "gaussian", "lgd-link", "frye-jacobs"),
                        "auto"),
                Arguments.of("Book", Set.of(Book.class), Map.of("name", "guarantees", "base", gaussian), "auto"),
                Arguments.of("ExactLoss", Set.of(ExactLoss.class), poisson, "exact"),
                Arguments.of("PoissonDefaults", Set.of(PoissonDefaults.class), poisson, "monte-carlo"));
    }

    @ParameterizedTest
    @MethodSource("capabilities")
    void aFalseCapabilityStopsTheRunAndATrueOneDoesNot(
            String name, Set<Class<?>> offered, Map<String, Object> base, String estimator) {
        Map<String, Object> settings = estimator.equals("exact") ? Map.of() : Map.of("scenarios", 4096);
        assertThatThrownBy(() -> run(new Naive(1.5, offered), base, estimator, settings))
                .isInstanceOf(PluginException.class)
                .hasMessageContaining("'naive'")
                .hasMessageContaining("offers " + name + ", which disagrees with its own sampler");
        assertThat(run(new Naive(1, offered), base, estimator, settings)
                        .risk("es 0.99")
                        .value())
                .isPositive();
    }

    @Test
    void monteCarloCanBeToldToUseTheSamplerAlone() {
        Map<String, Object> gaussian = Map.of("name", "gaussian");
        Map<String, Object> own = Map.of("scenarios", 8192, "own-sampler", true);
        Set<Class<?>> all = Set.of(ConditionalLosses.class, Projections.class);
        assertThat(run(new Naive(1.5, all), gaussian, "monte-carlo", own)
                        .risk("es 0.99")
                        .value())
                .isCloseTo(
                        1.5
                                * run(new Naive(1, all), gaussian, "monte-carlo", own)
                                        .risk("es 0.99")
                                        .value(),
                        withinPercentage(1));
    }

    @Test
    void monteCarloSaysWhenItDrawsFromTheCapability() {
        LossModel slow = new LossModel() {
            @Override
            public String name() {
                return "coins";
            }

            @Override
            public String summary() {
                return "Independent defaults, drawn one by one.";
            }

            @Override
            public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
                return new Coins(portfolio.rows());
            }
        };
        Tailshare tailshare = Tailshare.builder().plugin(slow).build();
        Job job = Job.of(BOOK).model("coins", Map.of()).measure("el", Map.of());
        assertThat(tailshare
                        .run(job.estimator("monte-carlo", Map.of("scenarios", 1024)))
                        .notes())
                .anyMatch(note -> note.contains("not from its own sampler"));
        assertThat(tailshare
                        .run(job.estimator("monte-carlo", Map.of("scenarios", 1024, "own-sampler", true)))
                        .notes())
                .noneMatch(note -> note.contains("own sampler"));
    }

    private record Coins(@Override int positions) implements BoundModel, ConditionalLosses {
        @Override
        public Sampler sampler() {
            return (factors, random, losses) -> IntStream.range(0, positions)
                    .filter(any -> random.nextDouble() < 0.1)
                    .forEach(position -> losses.add(position, 1));
        }

        @Override
        public Probabilities given(double[][] factors) {
            return (cohort, event, values) -> Arrays.fill(values, 0.1);
        }

        @Override
        public int cohort(int position) {
            return 0;
        }

        @Override
        public double loss(int position, int event) {
            return 1;
        }
    }
}
