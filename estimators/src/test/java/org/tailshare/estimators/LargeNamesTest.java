package org.tailshare.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.testing.Jobs.table;

import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Factors;
import org.tailshare.api.LossModel;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;

/** Books in which one name, or a name and its hedge, decide the tail. */
class LargeNamesTest {
    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "importance-sampling", "conditional-normal"})
    void expectedLossIsASumUnderEverySamplingEstimator(String estimator) {
        Result result = Jobs.run(Jobs.gaussian(
                        table(
                                "id,sector,ead,lgd,pd,count",
                                5,
                                i -> i + ",S" + i + "," + 1000 * (i + 1) + ",0.4,0.01,500"),
                        Map.of("rho", 0.2, "factor-correlation", 0))
                .estimator(estimator, Map.of("scenarios", 4096))
                .measure("el", Map.of())
                .measure("var", Map.of("level", 0.9))
                .measure("ec", Map.of("level", 0.9, "allocate", "sd"))
                .decomposition("euler", Map.of()));
        Jobs.assertAddsUp(result);
        assertThat(result.risk("el").value()).isCloseTo(60, within(1e-9));
        assertThat(result.risk("ec 0.9").value())
                .isCloseTo(result.risk("var 0.9").value() - 60, within(1e-7));
        assertThat(Jobs.value(result, "euler", "el", "2", "")).isCloseTo(12, within(1e-9));
    }

    @Test
    void aModelThatShowsNoObligorsIsNotTrustedWhileARowWithMuchExpectedLossGoesUnseen() {
        LossModel shy = new LossModel() {
            private final LossModel inner = ServiceLoader.load(LossModel.class).stream()
                    .map(ServiceLoader.Provider::get)
                    .filter(model -> model.name().equals("gaussian"))
                    .findFirst()
                    .orElseThrow();

            @Override
            public String name() {
                return "shy";
            }

            @Override
            public String summary() {
                return "Shows only its projections.";
            }

            @Override
            public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
                BoundModel bound = inner.bind(
                        portfolio, Settings.of(inner.parameters(), Map.of("rho", 0.1, "lgd", 1)), diagnostics);
                return new BoundModel() {
                    @Override
                    public int positions() {
                        return bound.positions();
                    }

                    @Override
                    public Factors factors() {
                        return bound.factors();
                    }

                    @Override
                    public Sampler sampler() {
                        return bound.sampler();
                    }

                    @Override
                    public <C> Optional<C> capability(Class<C> type) {
                        return bound.capability(type).filter(any -> type == Projections.class);
                    }
                };
            }
        };
        Job job = Job.of(table("ead,pd,count", "2000,0.01,1000", "1e9,1e-11,1"))
                .model("shy", Map.of())
                .measure("es", Map.of());

        assertThatThrownBy(() -> Tailshare.builder().plugin(shy).build().run(job))
                .hasMessageContaining("row 2");
    }

    /** The obligor's mean loss is 0, but its two LGDs are drawn apart. */
    @Test
    void aLoanAndItsHedgeWithRandomLgdsAreAimedAt() {
        Job job = Jobs.gaussian(
                        Jobs.table(
                                "id,obligor,ead,pd,lgd,lgd_sd",
                                "loan,X,1000,0.01,0.45,0.25",
                                "hedge,X,-1000,0.01,0.45,0.25",
                                "other,,100,0.03,0.4,0.25"),
                        Map.of("rho", 0.2))
                .measure("es", Map.of("level", 0.999))
                .decomposition("euler", Map.of());
        Result aimed = Jobs.run(job);
        assertThat(aimed.warnings()).isEmpty();
        Jobs.assertAgree(aimed, Jobs.run(job.estimator("monte-carlo", Map.of("scenarios", 2_000_000))));
    }
}
