package org.tailshare.runner.plan;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailshare.api.Doubt;
import org.tailshare.api.Table;
import org.tailshare.runner.job.Node;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.TableOptions;

/**
 * Finds where in a job the answer to a doubt belongs, and words it as the line to write there.
 *
 * @param tables those that the job has opened so far
 */
public record JobLines(Node root, List<FileTable> tables) {
    private static final String PORTFOLIO = "portfolio";

    /** Returns the table or plugin that takes an answer. A plugin may have made settings of its own, which have no place in the job. */
    public Optional<Node.Found> owner(Doubt.Answer answer) {
        String place = answer.owner();
        return tables.stream()
                .filter(table -> place.equals(table.options().place()) || place.startsWith(table.name() + ", "))
                // Several may be sheets of one workbook.
                .sorted(Comparator.comparing(table -> table.columns().stream()
                        .noneMatch(column -> table.place(Table.HEADER, column).equals(place))))
                .flatMap(table -> root.find(node -> node.names(table)).stream())
                .findFirst()
                .or(() -> root.find(node ->
                        node.place().equals(place) && node.get(PORTFOLIO).isEmpty()))
                .or(() -> root.find(node -> node.get("file").map(Node::value).orElse("") instanceof Table table
                        && (place + ",").startsWith(table.name() + ",")));
    }

    /** Returns what to do, to follow "If ..., ". */
    String instruction(Doubt.Answer answer) {
        return owner(answer).map(owner -> instruction(answer, owner)).orElseGet(answer::instruction);
    }

    private String instruction(Doubt.Answer answer, Node.Found owner) {
        String name = owner.keys().get(owner.keys().size() - 1);
        Node node = owner.node();
        if (answer.isRemoval()) {
            return "remove " + answer.key() + " from " + name;
        }
        Object value = answer.value().orElseThrow();
        if (node.get("file").map(Node::value).orElse("") instanceof Table table) {
            boolean isOption = TableOptions.OF_MEMORY.stream()
                    .anyMatch(option -> option.name().equals(answer.key()));
            return (isOption
                            ? "give Job.of the option `"
                            : table instanceof FileTable
                                    ? "give readTable the option `"
                                    : "change the table to the effect of `")
                    + answer.line() + "`";
        }
        if (node.isMap()) {
            return "say `"
                    + line(
                            answer.key(),
                            node.get(answer.key())
                                    .map(given -> merged(given.plain(), value))
                                    .orElse(value))
                    + "` under " + name;
        }
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put(tables.stream().anyMatch(node::names) ? "file" : "name", node.text());
        keys.put(answer.key(), value);
        return "write `" + line(name, keys) + "`";
    }

    /** Returns a key and its value as one line of YAML. */
    public static String line(String key, Object value) {
        return new Doubt.Answer("", "", key, Optional.of(value)).line();
    }

    /** Returns a value as YAML. */
    public static String yaml(Object value) {
        return line("", value).substring(": ".length());
    }

    /** Maps and lists gain the answer's entries, and anything else gives way to it. */
    private static Object merged(Object given, Object answer) {
        if (given instanceof Map<?, ?> old && answer instanceof Map<?, ?> more) {
            Map<Object, Object> all = new LinkedHashMap<>(old);
            more.forEach((key, value) ->
                    all.merge(key, value, key.equals("obligor") ? (one, other) -> other : JobLines::merged));
            return all;
        }
        return answer instanceof List<?> more
                ? Stream.concat(given instanceof List<?> old ? old.stream() : Stream.of(given), more.stream())
                        .distinct()
                        .toList()
                : answer;
    }
}
