package org.tailshare.runner.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailshare.api.InputException;
import org.tailshare.runner.table.SourceFile;
import org.tailshare.runner.table.Sources;

/**
 * A job as it was written, before any checks.
 *
 * @param sources where its tables are
 * @param files the job file, if there is one
 * @param marked the lines of that file that a comment marks as assumed
 * @param isSettled whether another process has found the job free of doubts
 */
public record Document(Node root, Sources sources, List<SourceFile> files, List<Assumption> marked, boolean isSettled) {
    /** Creates a job that comes from no file. */
    public Document(Node root) {
        this(root, Sources.in(Path.of("")), List.of(), List.of(), false);
    }

    private static final int LONGEST = 3_000_000;

    /** Reads a job file. */
    public static Document read(Path path) {
        SourceFile file = SourceFile.open(path, path.toString(), path.toString(), Optional.empty());
        return parse(file.start(LONGEST + 1), path, List.of(file));
    }

    /** Reads the text of a job as if it lay at a path. */
    public static Document draft(String text, Path path) {
        return parse(text, path, List.of());
    }

    private static Document parse(String text, Path path, List<SourceFile> files) {
        Node root = Yaml.parse(text, LONGEST, path.toString());
        if (!root.isMap()) {
            throw new InputException(
                    root.place(),
                    "this is not a job. Give the keys portfolio, model and measures, each followed by a colon.");
        }
        return new Document(
                root, Sources.in(path.resolveSibling("")), files, Assumption.in(text, path.toString()), false);
    }

    /** Returns what the job marks as assumed, less what has been overridden since. */
    public List<String> assumptions() {
        return marked.stream()
                .filter(assumption -> assumption.holdsIn(root))
                .map(Assumption::text)
                .toList();
    }

    /** Returns this document with other content. */
    public Document withRoot(Node other) {
        return new Document(other, sources, files, marked, isSettled);
    }

    /** Applies an override such as {@code estimator.seed=7}. An item of a list is named by its number or its name. */
    public Document set(String override) {
        String place = "--set " + override;
        int equals = override.indexOf('=');
        if (equals < 1) {
            throw new InputException(place, "write it as key=value, such as estimator.seed=7.");
        }
        Node value = Node.of(
                Yaml.parse(override.substring(equals + 1), LONGEST, place).plain(), place);
        return withRoot(
                set(root, "", List.of(override.substring(0, equals).split("\\.", -1)), new Node(value.value(), place)));
    }

    private static Node set(Node node, String under, List<String> path, Node value) {
        if (path.isEmpty()) {
            return value;
        }
        String key = path.get(0);
        List<String> rest = path.subList(1, path.size());
        if (node.isList()) {
            List<Node> items = new ArrayList<>(node.items());
            int[] matches = IntStream.range(0, items.size())
                    .filter(i -> key.equals(Integer.toString(i + 1))
                            || items.get(i)
                                    .orUnder("name")
                                    .get("name")
                                    .filter(name -> name.text().equals(key))
                                    .isPresent())
                    .toArray();
            if (matches.length != 1) {
                throw new InputException(
                        value.place(),
                        "'" + key + "' does not pick one item of " + under + ". Give its number, from 1 to "
                                + items.size() + ".");
            }
            items.set(matches[0], set(items.get(matches[0]), key, rest, value));
            return new Node(List.copyOf(items), node.place());
        }
        Node map = node.orUnder(Set.of("portfolio", "join").contains(under) ? "file" : "name");
        if (under.equals("columns")) { // Column names, such as beta.Rates, may hold points.
            return map.with(String.join(".", path), value);
        }
        return map.with(key, set(map.get(key).orElse(new Node(Map.of(), value.place())), key, rest, value));
    }
}
