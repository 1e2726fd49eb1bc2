package org.tailshare.models.creditriskplus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;
import org.tailshare.testing.ModuleConformance;

/** A defaulted loan moves the whole distribution by its loss. */
class DefaultedLoansTest {
    private static final Table BOOK = Jobs.table(
            "id,sector,ead,lgd,pd,count",
            "a,X,100,0.4,0.05,1",
            "gone,X,401,0.4,1,1",
            "b,Y,600,0.5,0.02,10",
            "pool,Y,50,1,1,5");
    private static final double LOST = 401 * 0.4 + 50;
    private static final Map<String, Object> MODEL = Map.of("sector-variance", 0.8);

    private static Job job(Table book) {
        return Job.of(book)
                .model("creditriskplus", MODEL)
                .measure("es", Map.of("level", 0.99))
                .measure("el", Map.of())
                .measure("sd", Map.of())
                .decomposition("euler", Map.of())
                .decomposition("hoeffding", Map.of());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyMethodAddsItAsItStands(boolean stressed) {
        UnaryOperator<Job> stress = job -> stressed ? job.stress(Map.of("X", -2)) : job;
        Result without = Jobs.run(stress.apply(job(BOOK.select(new int[] {0, 2}))));
        Result exact = Jobs.run(stress.apply(job(BOOK)).decomposition("linear-factors", Map.of()));
        assertThat(exact.distribution().isSampled()).isFalse();
        assertThat(exact.risk("es 0.99").value())
                .isCloseTo(without.risk("es 0.99").value() + LOST, within(1e-7));
        assertThat(exact.risk("sd").value()).isCloseTo(without.risk("sd").value(), within(1e-7));
        assertThat(Jobs.value(exact, "euler", "es 0.99", "gone", "")).isCloseTo(160.4, within(1e-7));
        assertThat(exact.controlTotals()).containsEntry("defaultedRows", 2.0);
        Jobs.assertAddsUp(exact);
        Jobs.assertAgree(
                Jobs.run(stress.apply(job(BOOK)).estimator("importance-sampling", Map.of())),
                Jobs.run(stress.apply(job(BOOK))));
    }

    @Test
    void aQuoteIsWhatItWouldBeWithoutThem() {
        Table candidate = Jobs.table("id,sector,ead,lgd,pd,count", "new,X,50,0.4,0.03,1");
        Pricer.Quote quote = Jobs.TAILSHARE.price(job(BOOK)).quote(candidate).get(0);
        Jobs.assertAgree(
                "es",
                quote.incremental(),
                Jobs.TAILSHARE
                        .price(job(BOOK.select(new int[] {0, 2})))
                        .quote(candidate)
                        .get(0)
                        .incremental());
    }

    @Test
    void theModelStillPassesTheKit() {
        ModuleConformance.assertConforms(new CreditRiskPlusModel(), MODEL, Optional.of(BOOK));
    }
}
