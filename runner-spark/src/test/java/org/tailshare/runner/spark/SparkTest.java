package org.tailshare.runner.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.runner.cli.Tool;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.plugins.PluginLoader;

/** Runs jobs on local[2], where executors still rebuild everything from the broadcasts. */
class SparkTest {
    private static final String GAUSSIAN = "model: {name: gaussian, rho: 0.25, factor-correlation: 0.4, lgd: 1}\n";
    private static final String MEASURES = "measures: [sd, {name: var, level: 0.99}, {name: es, level: 0.99}]\n";

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private Path job(String text) throws IOException {
        Files.write(
                folder.resolve("book.csv"),
                Stream.concat(
                                Stream.of("id,sector,ead,pd"),
                                IntStream.range(0, 48)
                                        .mapToObj(i -> "L" + i + ",S" + i % 4 + "," + (10 + i * i / 7.0) + ","
                                                + (0.005 + 0.001 * i)))
                        .toList());
        return Files.writeString(folder.resolve("job.yaml"), "portfolio: book.csv\noutputs: [json]\n" + text);
    }

    private int run(Path job, String out, String... more) {
        String[] arguments = Stream.concat(
                        Stream.of(
                                "run",
                                job.toString(),
                                "--out",
                                folder.resolve(out).toString()),
                        Arrays.stream(more))
                .toArray(String[]::new);
        return new Tool(SparkWorkers::new).run(new PrintWriter(new StringWriter()), new PrintWriter(err), arguments);
    }

    private String assertSameBytes(String text) throws IOException {
        Path job = job(text);
        assertThat(run(job, "local")).as("%s", err).isZero();
        assertThat(run(job, "spark", "--spark", "local[2]")).as("%s", err).isZero();
        assertThat(folder.resolve("spark/results.json")).hasSameBinaryContentAs(folder.resolve("local/results.json"));
        return Files.readString(folder.resolve("spark/results.json"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{name: monte-carlo, scenarios: 6000, block-size: 50, sampling: antithetic, control-variate: true}",
                "{name: importance-sampling, scenarios: 5000}"
            })
    void everyDecompositionGivesTheSameBits(String estimator) throws IOException {
        assertSameBytes(GAUSSIAN + MEASURES + "estimator: " + estimator + """

                decompositions: [euler, incremental, {name: stand-alone, by: sector}, {name: pro-rata, by: sector},
                  {name: shapley, by: sector}, {name: hoeffding, by: sector}, time-slices, factor-stand-alone,
                  factor-incremental, factor-shapley, frozen-margins, taylor, sensitivity]
                """);
    }

    @Test
    void anOptimisationGivesTheSameBits() throws IOException {
        Path job = job(GAUSSIAN
                + "measures: [{name: es, level: 0.99}]\nestimator: {name: importance-sampling, scenarios: 512}\n"
                + "optimise: {by: sector, scale: [0.9, 1.1], limits: [{column: ead, min: 1}]}");
        assertSameOnSpark("optimise", job.toString());
    }

    private void assertSameOnSpark(String... command) {
        for (String master : new String[] {"", "--spark=local[2]"}) {
            String[] arguments = Stream.concat(
                            Stream.of(command),
                            Stream.of(
                                    "--out",
                                    folder.resolve(master.isEmpty() ? "local" : "spark")
                                            .toString(),
                                    master))
                    .filter(word -> !word.isEmpty())
                    .toArray(String[]::new);
            assertThat(new Tool(SparkWorkers::new)
                            .run(new PrintWriter(new StringWriter()), new PrintWriter(err), arguments))
                    .as("%s", err)
                    .isZero();
        }
        assertThat(folder.resolve("spark/results.json")).hasSameBinaryContentAs(folder.resolve("local/results.json"));
    }

    @Test
    void aComparisonGivesTheSameBitsThoughBothJobsCallTheirTableAlike() throws IOException {
        Path after = job(GAUSSIAN + MEASURES + "estimator: {name: importance-sampling, scenarios: 2048}");
        Path earlier = Files.createDirectory(folder.resolve("earlier"));
        Path before = Files.copy(after, earlier.resolve("job.yaml"));
        Files.writeString(
                earlier.resolve("book.csv"),
                Files.readString(folder.resolve("book.csv")).replace("L0,S0,10.0", "L0,S0,90"));
        assertSameOnSpark("compare", before.toString(), after.toString(), "--by=sector");
        assertThat(folder.resolve("spark/results.json")).content().contains("\"books computed\":2");
    }

    @Test
    void aPrecisionRunTakesTheSameRounds() throws IOException {
        assertThat(
                        assertSameBytes(
                                GAUSSIAN
                                        + "measures: [{name: es, level: 0.99}]\nestimator: {name: auto, precision: 0.01}\ndecompositions: [euler]\nstress: {S0: -1}"))
                .as("more than the first round")
                .doesNotContain("\"scenarios\":4096");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                GAUSSIAN
                        + "estimator: {name: monte-carlo, scenarios: 1100000, keep-scenarios: 1000}\ndecompositions: [{name: stand-alone, by: sector}]",
                GAUSSIAN + "estimator: {name: conditional-normal, scenarios: 1024}\ndecompositions: [euler]",
                "model: {name: creditriskplus, sector-variance: 0.5, loss-unit: 5, lgd: 1}\ndecompositions: [euler, linear-factors]"
            })
    void soDoBinnedSamplesAndOtherMethods(String job) throws IOException {
        assertSameBytes("measures: [{name: es, level: 0.99}]\n" + job);
    }

    @Test
    void theMergeTreeIsTheSameHoweverTheTasksAreDealtOut() throws IOException {
        System.setProperty("spark.default.parallelism", "17"); // 65 partitions take three levels of merging.
        try {
            assertSameBytes(GAUSSIAN + "estimator: tree\nmeasures: [el]");
        } finally {
            System.clearProperty("spark.default.parallelism");
        }
    }

    private static String odd(String quirk) {
        return "model: {name: odd, quirk: " + quirk
                + "}\nestimator: {name: monte-carlo, scenarios: 20000}\nmeasures: [el]";
    }

    @Test
    void aWarningFromInsideATaskReachesTheResults() throws IOException {
        assertThat(assertSameBytes(odd("warns"))).contains("A loss was near its bound");
    }

    @ParameterizedTest
    @CsvSource({"throws, no licence", "drifts, draws other losses on a Spark executor"})
    void aFaultyModelIsNamedAndLeavesNoResults(String quirk, String words) throws IOException {
        assertThat(run(job(odd(quirk)), "spark", "--spark", "local[2]"))
                .as("%s", err)
                .isEqualTo(3);
        assertThat(err.toString()).contains("The model 'odd'", words).doesNotContain("\tat ");
        assertThat(folder.resolve("spark")).doesNotExist();
    }

    @Test
    void aWrongMasterIsExplained() throws IOException {
        Path job = job(odd("warns"));
        assertThat(run(job, "spark", "--spark", "nonsense")).as("%s", err).isEqualTo(2);
        int closed;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closed = socket.getLocalPort();
        }
        assertThat(run(job, "spark", "--spark", "spark://127.0.0.1:" + closed)).isEqualTo(1);
        assertThat(err.toString())
                .contains("no master URL", "no Spark master answers")
                .doesNotContain("\tat ");
    }

    private Path tapeWithSecrets() throws IOException {
        Files.writeString(
                folder.resolve("loans.csv"),
                "id,Borrower,Desk,Status,CCY,ead,Remark\na,A,North,Live,EUR,100,secret remark\nb,B,South,Live,USD,400,\nsecret loan,A,North,Closed,EUR,7,\n");
        Files.writeString(folder.resolve("names.csv"), "Borrower,rating\nA,AA\nB,BB\nsecret borrower,BB\n");
        Files.writeString(folder.resolve("ratings.csv"), "rating,pd,Source\nAA,0.0002,secret source\nBB,0.01,\n");
        return Files.writeString(folder.resolve("job.yaml"), """
                portfolio: {file: loans.csv, where: {Status: Live}, ignore: Desk, join: {file: names.csv, on: Borrower}, currency: {column: CCY, rates: {EUR: 1, USD: 0.5}}}
                model: {name: gaussian, rho: 0.2, lgd: 0.4, ratings: ratings.csv}
                estimator: {name: importance-sampling, scenarios: 4096}
                measures: [{name: es, level: 0.99}]
                decompositions: [{name: euler, by: Desk}]
                outputs: [json]
                """);
    }

    @Test
    void onlyTheRowsAndColumnsThatAreReadAreSent() throws IOException {
        Path job = tapeWithSecrets();
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(sent)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            Shipment.pack(
                    Pipeline.of(PluginLoader.discover())
                            .plan(Document.read(job))
                            .spec(),
                    "",
                    zip);
        }
        assertThat(sent.toString(StandardCharsets.ISO_8859_1))
                .contains("NorthSouth", "0.0002")
                .doesNotContain("secret", "Closed", "Live");
        assertSameOnSpark("run", job.toString());
    }

    @Test
    void aMasterOnAnotherMachineMustAuthenticateAndEncrypt() {
        SparkConf plain = new SparkConf(false);
        SparkConf authenticated = plain.clone().set("spark.authenticate", "true");
        for (SparkConf settings :
                List.of(plain, authenticated, plain.clone().set("spark.network.crypto.enabled", "true"))) {
            assertThatThrownBy(() -> Connection.requireSecured("yarn", settings))
                    .hasMessageContaining("spark-security: waived");
        }
        assertThatCode(() -> {
                    Connection.requireSecured(
                            "yarn", authenticated.clone().set("spark.network.crypto.enabled", "true"));
                    Connection.requireSecured("spark://127.0.0.1:7077", plain);
                    Connection.requireSecured("local[2]", plain);
                })
                .doesNotThrowAnyException();
    }
}
