package org.tailshare.runner.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailshare.api.InputException;

class DocumentTest {
    @TempDir
    Path folder;

    private Document read(String text) throws IOException {
        return Document.read(Files.writeString(folder.resolve("job.yaml"), text));
    }

    @Test
    void valuesStayTextAndKnowTheirPlace() throws IOException {
        Node model = read("\uFEFF# a job\r\nmodel: {name: no, id: 007}\r\n")
                .root()
                .get("model")
                .orElseThrow();
        assertThat(model.plain()).isEqualTo(Map.of("name", "no", "id", "007"));
        assertThat(model.placeOf("id")).endsWith("job.yaml, line 2, column 19");
    }

    @Test
    void overridesReachBareNamesAndListItems() throws IOException {
        Document document = read("estimator: exact\nmeasures: [sd, {name: es, level: 0.9}]")
                .set("estimator.seed=7")
                .set("measures.es.level=[0.9, 0.99]")
                .set("measures.1=el");
        assertThat(document.root().text())
                .isEqualTo("{estimator={name=exact, seed=7}, measures=[el, {name=es, level=[0.9, 0.99]}]}");
        assertThatThrownBy(() -> document.set("measures.3.level=0.5")).hasMessageContaining("from 1 to 2");
    }

    @Test
    void refusesMalformedRepeatedDeepAndExplodingYaml() {
        assertThatThrownBy(() -> read("a: 1\nb: [1, 2\nc: 3"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line 3");
        assertThatThrownBy(() -> read("a: 1\na: 2"))
                .hasMessageContaining("line 2, column 1: the key 'a' is given twice");
        assertThatThrownBy(() -> read("a: " + "[".repeat(100_000)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit");
        String doubling = IntStream.range(0, 15)
                .mapToObj(i -> "k" + i + ": &a" + (i + 1) + " [" + ("*a" + i + ",").repeat(9) + "]\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> read("k: &a0 x\n" + doubling))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> read("a: &a [*a]"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("anchor");
    }
}
