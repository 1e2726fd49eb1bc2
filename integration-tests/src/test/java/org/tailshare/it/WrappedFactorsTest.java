package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tailshare.testing.Jobs.assertAddsUp;
import static org.tailshare.testing.Jobs.assertAgree;
import static org.tailshare.testing.Jobs.table;

import com.example.frailty.ContagionModel;
import com.example.frailty.SectorFrailtyModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Factors;
import org.tailshare.api.InputException;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;

/** A wrapped book whose losses a plain one can copy must be split as that one is. */
class WrappedFactorsTest {
    private static final Tailshare TAILSHARE = Tailshare.builder()
            .plugin(new SectorFrailtyModel())
            .plugin(new ContagionModel())
            .plugin(new Opaque())
            .build();
    private static final Map<String, Object> SECTORS =
            Map.of("name", "creditriskplus", "sector-variance", 0.8, "loss-unit", 1);
    private static final List<String> ATTRIBUTIONS =
            List.of("hoeffding", "time-slices", "frozen-margins", "taylor", "sensitivity", "factor-shapley");

    /** Another model, of which only the sampler shows. */
    private static final class Opaque implements LossModel {
        private static final Parameter BASE = Parameter.of("base", Parameter.Type.MODEL, "The hidden model.");

        @Override
        public String name() {
            return "opaque";
        }

        @Override
        public String summary() {
            return "Only draws.";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(BASE);
        }

        @Override
        public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
            BoundModel hidden = settings.model(BASE).bind(portfolio, diagnostics);
            return new BoundModel() {
                @Override
                public int positions() {
                    return hidden.positions();
                }

                @Override
                public Factors factors() {
                    return hidden.factors();
                }

                @Override
                public Sampler sampler() {
                    return hidden.sampler();
                }
            };
        }
    }

    static Stream<Map<String, Object>> bases() {
        return Stream.of(
                Map.of("name", "gaussian", "rho", 0.25, "factor-correlation", 0.4),
                Map.of("name", "student-t", "rho", 0.25, "factor-correlation", 0.4, "dof", 6),
                SECTORS,
                Map.of("name", "sector-frailty"));
    }

    private static Table loans(String header, String pooled, String other, String... more) {
        return table(Stream.concat(
                        Stream.of(
                                "id,desk,ead,lgd,pd,sector" + header,
                                "A,Deal,60,0.5,0.05,X" + pooled,
                                "B,Deal,44,0.5,0.08,Y" + pooled,
                                "C,Own,34,0.5,0.06,X" + other,
                                "D,Own,82,0.5,0.04,Y" + other),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    /** The pool is held only through a tranche that never fills, so all of its loss is drawn. */
    private static Table securitised() {
        return loans(",pool,held,attach,detach", ",P,0,,", ",,,,", "T,Deal,104,,,,P,,0,1");
    }

    private static Job job(Table book, Map<String, Object> model) {
        Map<String, Object> settings = new HashMap<>(model);
        return Job.of(book)
                .model(String.valueOf(settings.remove("name")), settings)
                .estimator("importance-sampling", Map.of("scenarios", 2048))
                .measure("es", Map.of("level", 0.95));
    }

    /** Under creditriskplus a loan may default often enough to fill the tranche, but too rarely to show at these PDs. */
    @ParameterizedTest
    @MethodSource("bases")
    void aTrancheOfAWholePoolIsAttributedLikeItsLoans(Map<String, Object> base) {
        Job wrapped = job(securitised(), Map.of("name", "tranches", "base", base));
        Job plain = job(loans("", "", ""), base);
        for (String attribution : ATTRIBUTIONS) {
            Map<String, Object> settings = attribution.equals("time-slices") ? Map.of("steps", 3) : Map.of();
            wrapped = wrapped.decomposition(attribution, settings);
            plain = plain.decomposition(attribution, settings);
        }
        Result found = TAILSHARE.run(wrapped);
        assertAddsUp(found);
        assertAgree(found, TAILSHARE.run(plain));
    }

    @Test
    void aBaseThatOnlyDrawsIsAttributedUnderAWrapperAndAStress() {
        Map<String, Object> base = bases().findFirst().orElseThrow();
        UnaryOperator<Job> split = job -> job.estimator("monte-carlo", Map.of("scenarios", 50_000))
                .stress(Map.of("X", -1))
                .decomposition("hoeffding", Map.of("by", "desk"))
                .decomposition("frozen-margins", Map.of());
        Result plain = TAILSHARE.run(split.apply(job(loans("", "", ""), base)));
        for (Map<String, Object> inner : List.of(base, Map.of("name", "opaque", "base", base))) {
            assertAgree(
                    TAILSHARE.run(split.apply(job(securitised(), Map.of("name", "tranches", "base", inner)))), plain);
        }
    }

    @Test
    void contagionThatNeverSpreadsIsSplitLikeItsBase() {
        Map<String, Object> base = bases().findFirst().orElseThrow();
        Job wrapped = job(loans(",parent", ",D", ","), Map.of("name", "contagion", "chance", 0, "base", base));
        Job plain = job(loans("", "", ""), base);
        for (String method : List.of("euler", "stand-alone", "incremental", "pro-rata", "shapley", "hoeffding")) {
            wrapped = wrapped.decomposition(method, Map.of("by", "desk"));
            plain = plain.decomposition(method, Map.of("by", "desk"));
        }
        assertAgree(TAILSHARE.run(wrapped), TAILSHARE.run(plain));
    }

    @Test
    void linearFactorsTakeFixedSharesAndRefuseRules() {
        Map<String, Object> wrapper = Map.of("name", "tranches", "base", SECTORS);
        Table halved = table(
                "id,ead,lgd,pd,sector", "A,30,0.5,0.05,X", "B,22,0.5,0.08,Y", "C,34,0.5,0.06,X", "D,82,0.5,0.04,Y");
        assertAgree(
                TAILSHARE.run(
                        job(loans(",pool,held", ",P,0.5", ",,"), wrapper).decomposition("linear-factors", Map.of())),
                TAILSHARE.run(job(halved, SECTORS).decomposition("linear-factors", Map.of())));
        assertThatThrownBy(() -> TAILSHARE.run(job(securitised(), wrapper).decomposition("linear-factors", Map.of())))
                .hasMessageContainingAll("linear in the sectors", "hoeffding");
    }

    /** Half the VaR of the loss given the factor is a double default that no mean of 1,024 draws shows at the level. */
    @Test
    void aQuantileThatWouldOverlookARareLossIsRefused() {
        Job job = Job.of(Jobs.table(
                        "id,ead,lgd,pd,rho,guarantor",
                        3,
                        row -> List.of(
                                        "pool,100,1,0.05,0.2,",
                                        "bank,0,1,0.001,0.01,",
                                        "giant,10000000,1,0.002,0.01,bank")
                                .get(row)))
                .model("guarantees", Map.of("base", Map.of("name", "gaussian")))
                .estimator("auto", Map.of("scenarios", 8192))
                .measure("var", Map.of("level", 0.9))
                .decomposition("factor-stand-alone", Map.of());

        assertThatThrownBy(() -> TAILSHARE.run(job))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("gives no figures");
    }
}
