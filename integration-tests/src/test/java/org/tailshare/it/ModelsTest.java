package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailshare.testing.Jobs.table;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Estimator;
import org.tailshare.api.InputException;
import org.tailshare.api.LossModel;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.testing.Jobs;

/** Every model with every estimator that its capabilities allow. */
class ModelsTest {
    private static final Table TRANSITIONS = table("from,A,B,C,D", "A,90%,8%,1.5%,0.5%", "B,6%,82%,9%,3%");
    private static final Table BONDS = table(
            "id,obligor,rating,count,beta.Z,value.A,value.B,value.C,value.D",
            "a,N,A,1,0.5,100,96,85,50",
            "b,N,A,1,0.5,40,39,35,10",
            "c,,B,1,0.4,63,60,52,20",
            "d,,B,30,0.45,330,300,270,120");

    private static Job job(String row) {
        Table pools = table("count,ead,lgd,pd,beta.Z", "30,30,1,0.02,0.4", "20,20,1,0.01,0.3");
        Table secured = pools.with("lgd", new double[] {0.5, 0.4});
        return switch (row) {
            case "gaussian", "logit" -> Job.of(pools).model(row, Map.of());
            case "gaussian, several factors" ->
                Jobs.gaussian(
                        table("sector,count,ead,lgd,pd", "A,20,20,1,0.02", "B,20,40,1,0.01"),
                        Map.of("rho", 0.2, "factor-correlation", 0.5));
            case "gaussian, migration" ->
                Jobs.gaussian(
                        table("rating,count,beta.Z,value.A,value.B,value.C,value.D", "B,60,0.45,660,600,540,240"),
                        Map.of("transitions", TRANSITIONS));
            case "gaussian, random LGD" ->
                Jobs.gaussian(table("count,ead,pd,lgd,lgd_sd", "30,30,0.02,0.4,0.2"), Map.of("rho", 0.2));
            case "gaussian, granular" -> Jobs.gaussian(pools, Map.of("granular", true));
            case "student-t" ->
                Job.of(table("count,ead,lgd,pd,beta.Z", "60,60,1,0.02,0.4")).model(row, Map.of("dof", 6));
            case "creditriskplus" -> Job.of(pools).model(row, Map.of("sector-variance", 0.5));
            case "scenario-file" -> Job.of(table("id", "a")).model(row, Map.of("losses", table("a", "1", "2")));
            case "gaussian, lgd-link" -> Jobs.gaussian(secured, Map.of("lgd-link", "frye-jacobs"));
            case "gaussian, lgd-rho" ->
                Jobs.gaussian(secured.with("lgd_sd", new double[] {0.2, 0.1}), Map.of("lgd-rho", 0.3));
            case "guarantees", "tranches" ->
                Job.of(Jobs.table(
                                "id,ead,lgd,pd,rho,guarantor,pool,held",
                                "a,100,1,0.02,0.2,b,P,0.5",
                                "b,50,1,0.03,0.2,,,"))
                        .model(row, Map.of("base", "gaussian"));
            case "gaussian, horizon" ->
                Jobs.gaussian(
                        Jobs.table("ead,lgd,pd,rho,count,maturity", "100,0.5,0.01,0.2,20,1.5", "100,0.5,0.02,0.2,20,8"),
                        Map.of("horizon", 3, "discount-rate", 0.05));
            case "basel-irb" ->
                Job.of(Jobs.table("ead,lgd,pd,maturity", "1000,0.5,0.01,1.5", "1000,0.5,0.02,4"))
                        .model(row, Map.of());
            default -> throw new AssertionError("no job for the row " + row);
        };
    }

    @Test
    @Tag("long")
    void theTableInTheDocsSaysWhatTheCodeDoes() throws IOException {
        List<List<String>> rows = Files.readAllLines(Jobs.ROOT.resolve("docs/choosing.md")).stream()
                .dropWhile(line -> !line.startsWith("| Model |"))
                .takeWhile(line -> line.startsWith("|"))
                .filter(line -> !line.contains("---"))
                .map(line -> Arrays.stream(line.substring(1).replace("`", "").split("\\|"))
                        .map(String::strip)
                        .toList())
                .toList();
        List<String> header = rows.get(0);
        assertThat(header.subList(1, header.size()))
                .containsExactlyInAnyOrderElementsOf(ServiceLoader.load(Estimator.class).stream()
                        .map(provider -> provider.get().name())
                        .toList());
        assertThat(rows.stream().map(row -> row.get(0)))
                .containsAll(ServiceLoader.load(LossModel.class).stream()
                        .map(provider -> provider.get().name())
                        .toList());
        for (List<String> row : rows.subList(1, rows.size())) {
            List<String> found = new ArrayList<>(List.of(row.get(0)));
            for (String estimator : header.subList(1, header.size())) {
                try {
                    Map<String, ?> size =
                            Set.of("auto", "monte-carlo", "importance-sampling").contains(estimator)
                                    ? Map.of("scenarios", 1024)
                                    : Map.of();
                    Jobs.assertAddsUp(Jobs.run(job(row.get(0))
                            .estimator(estimator, size)
                            .measure("es", Map.of("level", 0.99))
                            .decomposition("euler", Map.of())));
                    found.add("yes");
                } catch (InputException refused) {
                    found.add("no");
                }
            }
            assertThat(found).isEqualTo(row);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "student-t", "logit"})
    void underMigrationTheFastEstimatorsAgreeWithConvolution(String model) {
        Map<String, ?> settings = model.equals("student-t")
                ? Map.of("transitions", TRANSITIONS, "dof", 4)
                : Map.of("transitions", TRANSITIONS);
        Job job = Job.of(BONDS)
                .model(model, settings)
                .measure("el", Map.of())
                .measure("sd", Map.of())
                .measure("es", Map.of())
                .decomposition("euler", Map.of())
                .decomposition("hoeffding", Map.of());
        Jobs.assertAgree(
                Jobs.run(job.estimator("importance-sampling", Map.of("scenarios", 65_536))),
                Jobs.run(job.estimator("convolution", Map.of())));
    }

    @Test
    void withRandomLgdImportanceSamplingAgreesWithPlainSampling() {
        Job job = Jobs.gaussian(
                        table(
                                "obligor,count,ead,pd,lgd,lgd_sd",
                                "N,1,100,0.02,0.45,0.25",
                                "N,1,-30,0.02,0.5,0.1",
                                ",1,60,0.01,0.6,0.3",
                                ",40,200,0.03,0.4,0.2"),
                        Map.of("rho", 0.2))
                .measure("sd", Map.of())
                .measure("es", Map.of("level", 0.99))
                .decomposition("euler", Map.of());
        Jobs.assertAgree(
                Jobs.run(job.estimator("importance-sampling", Map.of("scenarios", 200_000))),
                Jobs.run(job.estimator("monte-carlo", Map.of("scenarios", 1_000_000))));
    }
}
