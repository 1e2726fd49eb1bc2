package org.tailshare.runner.starter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.plan.JobLines;

/** The lines of a starter job's portfolio or model, each with its comment. */
final class JobText {
    /**
     * One key, or one entry of a map or list under a key.
     *
     * @param entry the key within a map, or empty text
     * @param isOn whether it counts, and is not only proposed
     */
    private record Line(String key, String entry, Object value, String comment, boolean isOn) {}

    /** These hold a map or a list, to which each doubt adds a line. */
    private static final Set<String> GATHERING = Set.of("columns", "units", "ignore", "where");

    private final List<Line> lines = new ArrayList<>();

    void set(String key, Object value, String comment) {
        add(key, value, comment, true);
    }

    void propose(String key, Object value, String comment) {
        add(key, value, comment, false);
    }

    /** Returns whether a key, or one of the entries in this value of it, is set already. */
    boolean has(String key, Object value) {
        return split(key, value, "", true)
                .anyMatch(wanted -> lines.stream()
                        .anyMatch(line -> line.isOn()
                                && line.key().equals(key)
                                && line.entry().equals(wanted.entry())
                                && (!isItem(wanted) || line.value().equals(wanted.value()))));
    }

    private static boolean isItem(Line line) {
        return line.key().equals("ignore")
                || (line.key().equals("totals") && !line.entry().isEmpty());
    }

    private void add(String key, Object value, String comment, boolean isOn) {
        split(key, value, comment, isOn).forEach(added -> {
            // Naming some totals skips the others too.
            lines.removeIf(line -> isOn
                    && line.key().equals(key)
                    && (line.isOn()
                            ? line.entry().isEmpty() && !added.entry().isEmpty()
                            : line.entry().equals(added.entry())));
            lines.add(added);
        });
    }

    private static Stream<Line> split(String key, Object value, String comment, boolean isOn) {
        if (value instanceof Map<?, ?> map && (GATHERING.contains(key) || key.equals("totals"))) {
            return map.entrySet().stream()
                    .map(entry -> new Line(key, entry.getKey().toString(), entry.getValue(), comment, isOn));
        }
        return value instanceof List<?> items && GATHERING.contains(key)
                ? items.stream().map(item -> new Line(key, "", item, comment, isOn))
                : Stream.of(new Line(key, "", value, comment, isOn));
    }

    /** Returns the lines as YAML, indented once. */
    String text() {
        StringBuilder text = new StringBuilder();
        lines.stream()
                .collect(Collectors.groupingBy(Line::key, LinkedHashMap::new, Collectors.toList()))
                .forEach((key, same) -> {
                    if (same.stream().allMatch(line -> line.entry().isEmpty() && !isItem(line))) {
                        same.forEach(line -> text.append(written(line, "  ", JobLines.line(key, line.value()))));
                        return;
                    }
                    text.append(same.stream().anyMatch(Line::isOn) ? "  " : "  # ")
                            .append(key)
                            .append(":\n");
                    same.stream()
                            .collect(Collectors.groupingBy(Line::entry, LinkedHashMap::new, Collectors.toList()))
                            .forEach((entry, items) -> {
                                if (!isItem(items.get(0))) {
                                    items.forEach(line -> text.append(written(
                                            line, "    ", JobLines.yaml(entry) + ": " + JobLines.yaml(line.value()))));
                                    return;
                                }
                                text.append(entry.isEmpty() ? "" : "    " + entry + ":\n");
                                items.forEach(line -> text.append(written(
                                        line,
                                        entry.isEmpty() ? "    " : "      ",
                                        "- "
                                                + JobLines.yaml(
                                                        line.value() instanceof List<?> one
                                                                ? one.get(0)
                                                                : line.value()))));
                            });
                });
        return text.toString();
    }

    private static String written(Line line, String indent, String yaml) {
        return indent + (line.isOn() ? "" : "# ") + yaml
                + (line.comment().isEmpty() ? "" : "   # " + Text.onTerminal(line.comment())) + "\n";
    }
}
