package org.tailshare.decompositions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.testing.Jobs.table;
import static org.tailshare.testing.Jobs.value;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.Figure;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.models.gaussian.GaussianModel;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;
import org.tailshare.testing.PassThroughModel;

class AttributionTest {
    private static final Tailshare TAILSHARE =
            Tailshare.builder().plugin(new Linear()).plugin(new Opaque()).build();
    private static final double RHO = 0.5;

    /** Position k loses (k + 1)·Zₖ, for two factors with correlation RHO. */
    private static final class Linear implements LossModel, BoundModel, Projections {
        @Override
        public String name() {
            return "linear";
        }

        @Override
        public String summary() {
            return "A normal loss.";
        }

        @Override
        public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
            return this;
        }

        @Override
        public int positions() {
            return 2;
        }

        @Override
        public Factors factors() {
            return Factors.correlated(List.of("Z1", "Z2"), new double[][] {{1, 0}, {RHO, Math.sqrt(1 - RHO * RHO)}});
        }

        @Override
        public Sampler sampler() {
            return (factors, random, losses) -> IntStream.range(0, 2).forEach(k -> losses.add(k, (k + 1) * factors[k]));
        }

        @Override
        public BitSet support(int position) {
            return BitSet.valueOf(new long[] {1L << position});
        }

        @Override
        public Function<BitSet, FactorFunction> project(int[] positions) {
            return given -> (factors, values) -> Arrays.setAll(
                    values,
                    s -> Arrays.stream(positions)
                            .mapToDouble(k -> (k + 1)
                                    * (given.get(k) ? factors[k][s] : given.get(1 - k) ? RHO * factors[1 - k][s] : 0))
                            .sum());
        }
    }

    /** The Gaussian model with every capability hidden, or all but its conditional losses. */
    private static final class Opaque implements LossModel {
        private static final Parameter CONDITIONAL = Parameter.flag("conditional", "Show the conditional losses.");

        @Override
        public List<Parameter> parameters() {
            return List.of(CONDITIONAL);
        }

        @Override
        public String name() {
            return "opaque";
        }

        @Override
        public String summary() {
            return "Only draws.";
        }

        @Override
        public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
            GaussianModel gaussian = new GaussianModel();
            BoundModel inner = gaussian.bind(
                    portfolio,
                    Settings.of(gaussian.parameters(), Map.of("factor-correlation", 0.4, "lgd", 1)),
                    diagnostics);
            return new BoundModel() {
                @Override
                public int positions() {
                    return inner.positions();
                }

                @Override
                public Factors factors() {
                    return inner.factors();
                }

                @Override
                public Sampler sampler() {
                    return inner.sampler();
                }

                @Override
                public <C> Optional<C> capability(Class<C> type) {
                    return type == ConditionalLosses.class && settings.flag(CONDITIONAL)
                            ? inner.capability(type)
                            : Optional.empty();
                }
            };
        }
    }

    private static Job linear() {
        return Job.of(table("id", "Z1", "Z2"))
                .model("linear", Map.of())
                .estimator("importance-sampling", Map.of("scenarios", 65_536))
                .measure("es", Map.of("level", 0.99));
    }

    /** Rosen and Saunders (2010), section 4.5, with ES's multiple of σ in place of VaR's. */
    @Test
    void correlatedFactorsMatchTheClosedForms() {
        Result result = TAILSHARE.run(linear().decomposition("hoeffding", Map.of()));
        double variance = 1 + 4 + 4 * RHO;
        double scale = 2.665214220345808 / Math.sqrt(variance);
        Map.of("Z1", Math.pow(1 + 2 * RHO, 2), "Z2", Math.pow(RHO + 2, 2), "Z1+Z2", -(5 * RHO * RHO + 4 * RHO))
                .forEach((term, covariance) -> {
                    Jobs.assertAgree(
                            term, Jobs.row(result, "hoeffding", "es 0.99", "", term), Figure.of(covariance * scale));
                    Figure share = result.splits().get(0).details().stream()
                            .filter(found -> found.quantity().equals("share of variance")
                                    && found.driver().equals(term))
                            .findFirst()
                            .orElseThrow()
                            .figure();
                    Jobs.assertAgree(term, share, Figure.of(covariance / variance));
                });
        assertThat(result.splits().get(0).details().stream()
                        .filter(found -> found.quantity().equals("hedge curve")
                                && found.driver().equals("Z1")))
                .isNotEmpty()
                .allSatisfy(point -> assertThat(point.figure().value())
                        .isCloseTo((1 + 2 * RHO) * point.at().orElseThrow(), within(1e-12)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"slide", "derivative"})
    void timeSlicesOfALinearLossAreEulersAnswer(String method) {
        Result result = TAILSHARE.run(linear().decomposition("euler", Map.of())
                .decomposition("time-slices", Map.of("steps", 5, "method", method)));
        for (String factor : List.of("Z1", "Z2")) {
            assertThat(value(result, "time-slices", "es 0.99", "", factor))
                    .isCloseTo(value(result, "euler", "es 0.99", factor, ""), within(1e-8));
        }
    }

    @Test
    void theResidualShrinksWithTheStepsAndBothMarginsAgree() {
        Job job = Jobs.gaussian(Jobs.smallBook(), Map.of())
                .estimator("importance-sampling", Map.of("scenarios", 32_768))
                .measure("es", Map.of())
                .decomposition("euler", Map.of("by", "desk"));
        for (int steps : List.of(2, 8, 64)) {
            job = job.decomposition("time-slices", Map.of("steps", steps, "label", "in " + steps));
        }
        Result result = Jobs.run(job.decomposition("time-slices", Map.of("steps", 8, "by", "desk")));
        Jobs.assertAddsUp(result);
        ToDoubleFunction<String> residual = label -> Math.abs(value(result, label, "es 0.999", "", "(residual)"));
        assertThat(residual.applyAsDouble("in 8")).isLessThan(residual.applyAsDouble("in 2") / 2);
        assertThat(residual.applyAsDouble("in 64")).isLessThan(residual.applyAsDouble("in 8") / 4);
        assertThat(value(result, "time-slices by desk", "es 0.999", "Markets", ""))
                .isCloseTo(value(result, "euler by desk", "es 0.999", "Markets", ""), within(1e-8));
        assertThat(value(result, "time-slices by desk", "es 0.999", "", "Rates"))
                .isCloseTo(value(result, "in 8", "es 0.999", "", "Rates"), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void resamplingAgreesWithTheClosedForm(boolean conditional) {
        Job job = Jobs.gaussian(Jobs.smallBook(), Map.of("factor-correlation", 0.4))
                .measure("es", Map.of("level", 0.95))
                .decomposition("hoeffding", Map.of("by", "region"));
        Jobs.assertAgree(
                TAILSHARE.run(job.model("opaque", Map.of("conditional", conditional))
                        .estimator("monte-carlo", Map.of("scenarios", 200_000))),
                Jobs.run(job));
    }

    /** A row that bears half of another's loss is one more loan to that borrower. A pool as the source makes the whole base be drawn. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void aWrappedBookIsAttributedLikeThePlainOneWithItsLosses(int count) {
        String header = "id,obligor,desk,sector,ead,lgd,lgd_sd,pd,rho,count,backs";
        String backed = "a,A,Backed,X,20,0.5,0,0.05,0.3," + count + ",";
        String other = "c,C,Other,Y,60,1,0,0.04,0.2,30,";
        Function<Table, Job> job = book -> Jobs.gaussian(book, Map.of("factor-correlation", 0.4))
                .estimator("importance-sampling", Map.of("scenarios", 16_384))
                .measure("el", Map.of())
                .measure("es", Map.of("level", 0.95))
                .decomposition("hoeffding", Map.of("by", "desk"));
        Jobs.assertAgree(
                PassThroughModel.run(
                        job.apply(table(header, backed, other, "b,B,Backer,Y,8,1,0,0.03,0.2,1,a")),
                        Map.of("name", "gaussian", "factor-correlation", 0.4)),
                Jobs.run(job.apply(table(
                        header,
                        backed,
                        other,
                        "b,B,Backer,Y,8,1,0,0.03,0.2,1,",
                        "half,A,Backer,X,10,0.5,0,0.05,0.3," + count + ","))));
    }

    /** The factors are independent, and are linked only by the loans, which load on all of them. */
    @Test
    void sampledOrdersShareInteractionsAsEnumerationDoes() {
        List<String> factors = IntStream.range(0, 9).mapToObj(k -> "F" + k).toList();
        Table book = table(
                "count,ead,pd,beta." + String.join(",beta.", factors),
                3,
                row -> "inf," + (1 + row) + ",0.01,"
                        + IntStream.range(0, 9)
                                .mapToObj(k -> String.valueOf(0.04 * (1 + (k + row) % 5)))
                                .collect(Collectors.joining(",")));
        Result result = Jobs.run(Jobs.gaussian(book, Map.of())
                .estimator("importance-sampling", Map.of("scenarios", 4096))
                .measure("es", Map.of())
                .decomposition("hoeffding", Map.of("share-interactions", true, "label", "sampled"))
                .decomposition("hoeffding", Map.of("share-interactions", true, "order", 9, "label", "enumerated")));
        Jobs.assertAddsUp(result);
        factors.forEach(factor -> Jobs.assertAgree(
                factor,
                Jobs.row(result, "sampled", "es 0.999", "", factor),
                Jobs.row(result, "enumerated", "es 0.999", "", factor)));
    }

    @Test
    void tooManyTermsAreRefusedAndEachWayOutAgreesWithTheFullTable() {
        IntFunction<Job> job = sectors -> Jobs.gaussian(
                        table("sector,count,ead,pd", sectors, i -> "S" + i + ",inf," + (1 + i) + ",0.01"),
                        Map.of("rho", 0.2, "factor-correlation", 0.4))
                .estimator("importance-sampling", Map.of("scenarios", 16_384))
                .measure("es", Map.of());
        assertThatThrownBy(() -> Jobs.run(job.apply(20).decomposition("hoeffding", Map.of())))
                .hasMessageContainingAll("1,048,576 terms", "share-interactions", "order", "groups");
        Result result = Jobs.run(job.apply(9)
                .decomposition("hoeffding", Map.of("share-interactions", true, "label", "sampled"))
                .decomposition("hoeffding", Map.of("share-interactions", true, "order", 9, "label", "enumerated"))
                .decomposition(
                        "hoeffding",
                        Map.of(
                                "groups",
                                Map.of(
                                        "Rest",
                                        IntStream.range(1, 9)
                                                .mapToObj(i -> "S" + i)
                                                .toList()),
                                "label",
                                "grouped"))
                .decomposition("hoeffding", Map.of("order", 1)));
        Jobs.assertAddsUp(result);
        IntStream.range(0, 9)
                .forEach(i -> Jobs.assertAgree(
                        "S" + i,
                        Jobs.row(result, "sampled", "es 0.999", "", "S" + i),
                        Jobs.row(result, "enumerated", "es 0.999", "", "S" + i)));
        assertThat(value(result, "grouped", "es 0.999", "", "S0"))
                .isCloseTo(value(result, "hoeffding", "es 0.999", "", "S0"), within(1e-12));
    }

    /** Equal sectors have equal Shapley values, and what the factors leave is the ES less that of the granular book. */
    @Test
    void sampledFactorShapleyValuesAreEqualForEqualSectorsAndLeaveTheOwnRisk() {
        Function<String, Job> job = count -> Jobs.gaussian(
                        table("sector,count,ead,pd", 14, i -> "S" + i + "," + count + ",1,0.02"),
                        Map.of("rho", 0.2, "factor-correlation", 0.4))
                .estimator("importance-sampling", Map.of("scenarios", 4096))
                .measure("es", Map.of("level", 0.99));
        Result result = Jobs.run(job.apply("5").decomposition("factor-shapley", Map.of()));
        assertThat(result.notes()).anyMatch(note -> note.contains("samples the orders"));
        Jobs.assertAgree(
                "S0",
                Jobs.row(result, "factor-shapley", "es 0.99", "", "S0"),
                Jobs.row(result, "factor-shapley", "es 0.99", "", "S13"));
        Jobs.assertAgree(
                "own",
                Jobs.row(result, "factor-shapley", "es 0.99", "", "(idiosyncratic)"),
                result.risk("es 0.99")
                        .combine(Jobs.run(job.apply("inf")).risk("es 0.99"), (all, granular) -> all - granular));
    }
}
