package org.tailshare.models.wrapping;

import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.testing.Jobs;

/** A tranche bears only defaults, so migration in its pool changes nothing of it. */
class TranchesUnderMigrationTest {
    private static final String HEADER =
            "id,ead,lgd,rating,pd,duration,rho,count,guarantor,guaranteed,pool,held,attach,detach";

    @ParameterizedTest
    @ValueSource(strings = {"1,,", "6,,", "inf,,", "1,bank,0.5", "6,bank,0.5"})
    void itLosesWhatItWouldWithoutMigration(String loans) {
        Table book = Jobs.table(
                HEADER,
                "a,600,0.6,BB,0.04,5,0.3," + loans + ",Deal,0,,",
                "b,100,0.6,BB,0.04,5,0.3,1,,,Deal,0,,",
                "bank,0,0.6,A,0.01,5,0.3,1,,,,,,",
                "tranche,100,,,,,,,,,Deal,,0.02,0.3");
        Function<Map<String, Object>, Job> job = base -> Job.of(book)
                .model("tranches", Map.of("base", Map.of("name", "guarantees", "base", base)))
                .estimator("importance-sampling", Map.of("scenarios", 32_768))
                .measure("el", Map.of())
                .measure("es", Map.of("level", 0.99))
                .decomposition("euler", Map.of());
        Map<String, Object> migrating = Map.of(
                "name",
                "gaussian",
                "transitions",
                Jobs.table("from,A,BB,CCC,D", "A,0.93,0.06,0.009,0.001", "BB,0.05,0.7,0.238,0.012"),
                "spreads",
                Jobs.table("rating,spread", "A,0.008", "BB,0.03", "CCC,0.13"));
        Jobs.assertAgree(Jobs.run(job.apply(migrating)), Jobs.run(job.apply(Map.of("name", "gaussian"))));
    }
}
