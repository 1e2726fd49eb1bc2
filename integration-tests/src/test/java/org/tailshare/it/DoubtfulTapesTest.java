package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The folders under src/test/tapes hold files as users have them. Each gives the figures in its expected files, or is refused with the words in
 * its file refusal. Where a refusal offers lines of job, the first of each doubt must then give those figures.
 */
class DoubtfulTapesTest {
    private static final Pattern LINE = Pattern.compile(
            "(?m)^error: [^`\\n]*?(?:say `([\\w-]+): ([^`]*)` under (?:the job's )?(\\w+)|write `([\\w-]+): (\\{[^`]*)`)");

    @TempDir
    Path out;

    static Stream<Path> folders() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/tapes"))) {
            return folders.sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("folders")
    void theFiguresAreRightOrTheRunSaysWhatSettlesThem(Path folder) throws IOException {
        String command = Files.exists(folder.resolve("command"))
                ? Files.readString(folder.resolve("command")).strip()
                : "run job.yaml";
        List<Object> words = new ArrayList<>();
        Stream.of(command.split(" ", -1))
                .forEach(word -> words.add(Files.exists(folder.resolve(word)) ? folder.resolve(word) : word));
        words.addAll(List.of("--out", out.resolve("results")));
        Command done = Command.inProcess(words.toArray());
        List<Path> expected;
        try (Stream<Path> files = Files.list(folder)) {
            expected = files.filter(file -> file.getFileName().toString().startsWith("expected"))
                    .toList();
        }
        if (done.status() != 0) {
            String message = done.assertStatus(2).err().replace(folder.toString(), "");
            Files.readAllLines(folder.resolve("refusal"))
                    .forEach(pattern -> assertThat(message).containsPattern("(?i)" + pattern));
            assertThat(out.resolve("results")).doesNotExist();
            Map<String, String> lines = LINE.matcher(message)
                    .results()
                    .collect(Collectors.toMap(
                            DoubtfulTapesTest::key,
                            line -> line.group(line.group(1) != null ? 2 : 5),
                            DoubtfulTapesTest::merged));
            if (lines.isEmpty() || lines.toString().contains("NUMBER")) {
                return;
            }
            lines.forEach((key, value) -> words.addAll(List.of("--set", key + "=" + value)));
            Command.inProcess(words.toArray()).assertStatus(0);
        } else {
            assertThat(expected).as("it should have been refused").isNotEmpty();
        }
        expected.forEach(this::assertFigures);
    }

    private static String key(MatchResult line) {
        return line.group(1) != null
                ? line.group(3) + "." + line.group(1)
                : (Set.of("portfolio", "model").contains(line.group(4)) ? "" : "model.") + line.group(4);
    }

    /** Two doubts may each add to one map. */
    private static String merged(String first, String second) {
        return Stream.of(first, second)
                .flatMap(map -> Stream.of(map.substring(1, map.length() - 1).split(", ", -1)))
                .distinct()
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static List<Map<String, String>> rows(Path file) {
        try {
            List<String> lines = Files.readAllLines(file);
            List<String> header = List.of(lines.get(0).split(",", -1));
            return lines.stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(cells -> header.stream()
                            .collect(Collectors.toMap(name -> name, name -> cells[header.indexOf(name)])))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void assertFigures(Path expected) {
        String name = expected.getFileName().toString();
        List<Map<String, String>> found = (name.equals("expected.csv")
                        ? Stream.of("measures.csv", "contributions.csv")
                        : Stream.of(name.substring("expected.".length())))
                .flatMap(file -> rows(out.resolve("results").resolve(file)).stream())
                .toList();
        for (Map<String, String> row : rows(expected)) {
            Map<String, String> same = found.stream()
                    .filter(one -> row.keySet().stream()
                            .filter(key ->
                                    !Set.of("column", "value", "tolerance").contains(key))
                            .allMatch(key -> one.getOrDefault(key, "").equals(row.get(key))))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("no row " + row));
            assertThat(Double.parseDouble(same.get(row.getOrDefault("column", "value"))))
                    .as("%s", row)
                    .isCloseTo(Double.parseDouble(row.get("value")), within(Double.parseDouble(row.get("tolerance"))));
        }
    }
}
