package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailshare.testing.Jobs.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tailshare.api.BoundModel;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Detail;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Figure;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.api.WrappedLosses;
import org.tailshare.api.Wrapper;
import org.tailshare.runner.Job;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;

/** RORAC under a plugin that scales defaults, whose expected loss is not its base's. */
class ScaledDefaultsTest {
    private static final Tailshare TAILSHARE =
            Tailshare.builder().plugin(new Halved()).build();
    private static final Job JOB = Job.of(
                    table("id,ead,lgd,pd,rho,income", "a,400,0.5,0.03,0.3,9", "b,600,0.5,0.02,0.2,8"))
            .model("halved", Map.of("base", "gaussian"))
            .measure("es", Map.of("level", 0.99))
            .decomposition("euler", Map.of());

    private static final class Halved implements LossModel {
        private static final Parameter BASE = Parameter.of("base", Parameter.Type.MODEL, "The model of defaults.");

        @Override
        public String name() {
            return "halved";
        }

        @Override
        public String summary() {
            return "Halves every loss in default.";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(BASE);
        }

        @Override
        public Set<Class<?>> capabilities() {
            return Set.of(FactorDependentLosses.class, WrappedLosses.class, CreditTerms.class);
        }

        @Override
        public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
            Wrapper wrapper = new Wrapper(settings.model(BASE).bind(portfolio, diagnostics));
            FactorFunction half = (factors, values) -> Arrays.fill(values, 0.5);
            for (int position = 0; position < portfolio.rows(); position++) {
                wrapper.scaleDefault(position, half);
            }
            return wrapper.build();
        }
    }

    @Test
    void aQuoteHasItsRorac() {
        Pricer.Quote quote = TAILSHARE
                .price(JOB)
                .quote(table("ead,lgd,pd,rho,income", "800,0.5,0.04,0.2,12"))
                .get(0);
        Jobs.assertAgree(
                "rorac",
                quote.rorac().orElseThrow(),
                Figure.of((12 - 800 * 0.25 * 0.04) / quote.incremental().value()));
    }

    @Test
    void soHasTheBook() {
        Result result = TAILSHARE.run(JOB);
        List<Detail> whole = result.splits().get(0).details().stream()
                .filter(detail ->
                        detail.quantity().equals("rorac") && detail.part().isEmpty())
                .toList();
        assertThat(whole).hasSize(1);
        Jobs.assertAgree(
                "rorac",
                whole.get(0).figure(),
                Figure.of(
                        (17 - 100 * 0.03 - 150 * 0.02) / result.risk("es 0.99").value()));
    }
}
