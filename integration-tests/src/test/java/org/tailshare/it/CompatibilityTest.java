package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.testing.Jobs;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Holds each release to what users stored with earlier ones. The files under src/test/released never change. */
class CompatibilityTest {
    private static final Path V1 = Path.of("src/test/released/v1");
    /** What release 1.1 adds, in the same formats. */
    private static final Path V1_1 = Path.of("src/test/released/v1.1");

    private static final JsonMapper JSON = JsonMapper.builder().build();

    @TempDir
    Path folder;

    private JsonNode run(Path job) {
        Command.inProcess("run", job, "--out", folder).assertStatus(0);
        return JSON.readTree(folder.resolve("results.json"));
    }

    private static void assertFits(JsonNode document, JsonNode schema) {
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                        .getSchema(schema)
                        .validate(document))
                .isEmpty();
    }

    private static JsonNode schema(String name) {
        return JSON.readTree(Jobs.ROOT.resolve("docs/" + name + ".schema.json"));
    }

    /** The published schema admits later keys. This one admits none, so a new key must be described. */
    private static JsonNode closed(JsonNode schema) {
        if (schema instanceof ObjectNode object && object.has("properties")) {
            object.put("additionalProperties", false);
        }
        schema.forEach(CompatibilityTest::closed);
        return schema;
    }

    /** Every figure by its labels. */
    private static Map<String, Figure> figures(JsonNode node, String path, Map<String, Figure> found) {
        String label = path
                + Stream.of("decomposition", "quantity", "measure", "part", "driver", "at")
                        .filter(node::has)
                        // A frontier's points are sums, whose last digits depend on their order.
                        .map(key -> "|"
                                + (node.get(key).isNumber()
                                        ? (Object) (float) node.get(key).asDouble()
                                        : node.get(key)))
                        .collect(Collectors.joining());
        if (node.has("value")) {
            found.put(
                    label,
                    Figure.of(node.get("value").asDouble(), node.get("stdError").asDouble(0)));
        }
        node.forEach(child -> figures(child, label, found));
        return found;
    }

    /** A better sampler may change a sampled figure, but only within its error. */
    private static void assertSameFigures(JsonNode now, JsonNode stored) {
        Map<String, Figure> found = figures(now, "", new HashMap<>());
        Map<String, Figure> expected = figures(stored, "", new HashMap<>());
        assertThat(found.keySet()).hasSizeGreaterThan(20).containsAll(expected.keySet());
        expected.forEach((label, figure) -> Jobs.assertAgree(label, found.get(label), figure));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "sampled"})
    void aStoredJobGivesItsStoredResultsInTheSameFormat(String name) {
        JsonNode stored = JSON.readTree(V1.resolve(name + ".results.json"));
        JsonNode now = run(V1.resolve(name + ".yaml"));
        assertFits(stored, schema("results"));
        assertFits(now, closed(schema("results")));
        assertFits(now, JSON.readTree(V1.resolve("results.schema.json")));
        assertSameFigures(now, stored);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "sampled"})
    void theJobInsideAStoredResultRunsAsItIs(String name) throws IOException {
        JsonNode stored = JSON.readTree(V1.resolve(name + ".results.json"));
        assertFits(stored.get("job"), schema("job"));
        for (String table : List.of("loans.csv", "sectors.csv")) {
            Files.copy(V1.resolve(table), folder.resolve(table));
        }
        assertSameFigures(
                run(Files.writeString(
                        folder.resolve("job.json"), stored.get("job").toString())),
                stored);
    }

    private void assertSameTable(String name) {
        Table stored = Jobs.TAILSHARE.readTable(V1_1.resolve(name), Map.of());
        Table now = Jobs.TAILSHARE.readTable(folder.resolve(name), Map.of());
        for (String column : stored.columns()) {
            double[] numbers = stored.numbers(column);
            if (Double.isNaN(numbers[0])) {
                assertThat(now.text(column)).isEqualTo(stored.text(column));
            } else {
                IntStream.range(0, numbers.length)
                        .forEach(row -> assertThat(now.numbers(column)[row])
                                .isCloseTo(numbers[row], within(1e-3 * Math.abs(numbers[row]))));
            }
        }
    }

    private void assertSameResults(String name) {
        JsonNode now = JSON.readTree(folder.resolve("results.json"));
        JsonNode stored = JSON.readTree(V1_1.resolve(name + ".results.json"));
        assertFits(now, closed(schema("results")));
        assertFits(stored.get("job"), schema("job"));
        assertSameFigures(now, stored);
    }

    @Test
    void aStoredComparisonIsRepeated() {
        Command.inProcess(
                        "compare",
                        V1_1.resolve("before.yaml"),
                        V1_1.resolve("after.yaml"),
                        "--by",
                        "desk",
                        "--out",
                        folder)
                .assertStatus(0);
        assertSameResults("compare");
    }

    @Test
    void aStoredPlanIsRepeated() {
        Command.inProcess("optimise", V1_1.resolve("optimise.yaml"), "--out", folder)
                .assertStatus(0);
        assertSameResults("optimise");
        assertSameTable("plan.csv");
    }

    @Test
    void aStoredFitIsRepeated() {
        Command.inProcess("fit", V1_1.resolve("history.csv"), "--out", folder).assertStatus(0);
        assertSameTable("fit.csv");
        assertSameTable("ratings.csv");
    }

    @Test
    void everyReleasedKeyAndFlagIsStillThere() throws IOException {
        Set<String> now = new HashSet<>();
        String section = "";
        for (String line :
                Command.inProcess("plugins", "--markdown").out().lines().toList()) {
            if (line.startsWith("## ")) {
                section = line.substring(3).replace("`", "");
                now.add(section);
            } else if (line.startsWith("| `")) {
                now.add(section + ": " + line.substring(3, line.indexOf('`', 3)));
            }
        }
        for (String command :
                List.of("run", "check", "plugins", "init", "what-if", "verify-plugin", "compare", "fit", "optimise")) {
            Pattern.compile("--[a-z]+")
                    .matcher(Command.inProcess(command, "--help").out())
                    .results()
                    .forEach(flag -> now.add(command + " " + flag.group()));
        }
        assertThat(now)
                .containsAll(Files.readAllLines(V1.resolve("keys.txt")))
                .containsAll(Files.readAllLines(V1_1.resolve("keys.txt")));
    }
}
