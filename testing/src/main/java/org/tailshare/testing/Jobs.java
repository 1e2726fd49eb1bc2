package org.tailshare.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;

/** Runs small jobs in this process, with the plugins on the class path. */
public final class Jobs {
    public static final Tailshare TAILSHARE = Tailshare.builder().build();
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    public static final Path REFERENCE = Path.of("src/test/reference");

    private Jobs() {}

    public static Table table(String... lines) {
        List<List<String>> rows =
                Arrays.stream(lines).map(line -> List.of(line.split(",", -1))).toList();
        return Table.of("table", rows.get(0), rows.subList(1, rows.size()));
    }

    public static Table table(String header, int rows, IntFunction<String> row) {
        return table(Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                .toArray(String[]::new));
    }

    /** Nine loans to seven obligors, in three desks and two regions, on two factors. */
    public static Table smallBook() {
        return table(
                "id,obligor,region,desk,ead,pd,beta.Rates,beta.Housing",
                "P1,N1,North,Corporate,35,0.0388,0.32,0.25",
                "P2,N1,North,Markets,60,0.0388,0.32,0.25",
                "P3,N2,South,Corporate,480,0.0247,0.38,0.27",
                "P4,N3,South,Property,200,0.0326,0,0.13",
                "P5,N4,North,Markets,120,0.0411,0.27,0.24",
                "P6,N4,North,Property,240,0.0411,0.27,0.24",
                "P7,N5,South,Corporate,145,0.0194,0.19,0.29",
                "P8,N6,South,Markets,-45,0.0117,0.14,-0.2",
                "P9,N7,North,Property,300,0.0481,0.4,0.1");
    }

    public static Job gaussian(Table portfolio, Map<String, ?> settings) {
        return of("gaussian", portfolio, settings);
    }

    /** A table that says nothing of recoveries has none. */
    public static Job of(String model, Table portfolio, Map<String, ?> settings) {
        Map<String, Object> all = new HashMap<>(settings);
        if (!portfolio.has("lgd") && !portfolio.has("recovery")) {
            all.putIfAbsent("lgd", 1);
        }
        return Job.of(portfolio).model(model, all);
    }

    public static Result run(Job job) {
        return TAILSHARE.run(job);
    }

    public static Figure row(Result result, String decomposition, String measure, String part, String driver) {
        return result.contribution(decomposition, measure, part, driver)
                .orElseThrow(() -> new AssertionError("no row " + List.of(decomposition, measure, part, driver)));
    }

    public static double value(Result result, String decomposition, String measure, String part, String driver) {
        return row(result, decomposition, measure, part, driver).value();
    }

    /** Asserts that every additive table adds up to every measure, to rounding. */
    public static void assertAddsUp(Result result) {
        double scale = result.risks().stream()
                .mapToDouble(risk -> Math.abs(risk.figure().value()))
                .max()
                .orElseThrow();
        for (Result.Split split : result.splits()) {
            for (int measure = 0; measure < result.risks().size() && split.additive(); measure++) {
                int index = measure;
                double sum = split.rows().stream()
                        .filter(row -> row.measure() == index && !row.subtotal())
                        .mapToDouble(row -> row.figure().value())
                        .sum();
                assertThat(sum)
                        .as(
                                "%s of %s",
                                split.label(), result.risks().get(measure).label())
                        .isCloseTo(result.risks().get(measure).figure().value(), within(1e-9 * scale));
            }
        }
    }

    /** Asserts that two independent figures agree within five standard errors: a false-alarm rate of 2e-5 at 31 degrees. */
    public static void assertAgree(String what, Figure found, Figure expected) {
        double error = Math.hypot(
                found.standardError().orElse(0), expected.standardError().orElse(0));
        assertThat(found.value())
                .as(what)
                .isCloseTo(expected.value(), within(5 * error + 1e-7 * Math.max(1, Math.abs(expected.value()))));
    }

    /** Asserts that every figure of one result agrees with the same figure of another. */
    public static void assertAgree(Result found, Result expected) {
        expected.risks().forEach(risk -> assertAgree(risk.label(), found.risk(risk.label()), risk.figure()));
        for (Result.Split split : expected.splits()) {
            for (Contribution row : split.rows()) {
                String measure = expected.risks().get(row.measure()).label();
                assertAgree(
                        split.label() + " " + measure + " " + row.part() + " " + row.driver(),
                        row(found, split.label(), measure, row.part(), row.driver()),
                        row.figure());
            }
        }
    }
}
