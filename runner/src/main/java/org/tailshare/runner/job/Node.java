package org.tailshare.runner.job;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailshare.api.Fault;
import org.tailshare.runner.table.FileTable;

/**
 * A piece of a job, with where it was written.
 *
 * @param value a map of nodes by key, a list of nodes, or a single value
 */
public record Node(Object value, String place) implements Serializable {
    /** Wraps plain maps, lists and values. */
    public static Node of(Object plain, String place) {
        if (plain instanceof Map<?, ?> map) {
            Map<String, Node> entries = new LinkedHashMap<>();
            map.forEach((key, value) -> entries.put(key.toString(), of(value, place + ", " + key)));
            return new Node(entries, place);
        }
        return new Node(
                plain instanceof List<?> list
                        ? list.stream().map(item -> of(item, place)).toList()
                        : plain,
                place);
    }

    /** Returns whether this is a map. */
    public boolean isMap() {
        return value instanceof Map;
    }

    /** Returns whether this is a list. */
    public boolean isList() {
        return value instanceof List;
    }

    /** Returns the entries of a map, or none. */
    @SuppressWarnings("unchecked") // see the record's contract
    public Map<String, Node> entries() {
        return isMap() ? (Map<String, Node>) value : Map.of();
    }

    /** Returns the items of a list; a lone value counts as a list of one, and a blank as none. */
    @SuppressWarnings("unchecked") // see the record's contract
    public List<Node> items() {
        return isList() ? (List<Node>) value : "".equals(value) ? List.of() : List.of(this);
    }

    /** Returns an entry of a map. */
    public Optional<Node> get(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    /** Returns this map with one entry added or replaced. */
    public Node with(String key, Node entry) {
        Map<String, Node> entries = new LinkedHashMap<>(entries());
        entries.put(key, entry);
        return new Node(entries, place);
    }

    /** Returns this as a map: a lone value, as in {@code model: gaussian}, goes under the given key. */
    public Node orUnder(String key) {
        return isMap() ? this : new Node(Map.of(key, this), place);
    }

    /** Returns the content as plain maps, lists and values. */
    public Object plain() {
        if (isMap()) {
            return values();
        }
        return isList() ? items().stream().map(Node::plain).toList() : value;
    }

    /** Returns a new map with this one's entries as plain maps, lists and values. */
    public Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        entries().forEach((key, node) -> values.put(key, node.plain()));
        return values;
    }

    /** Returns the content as text. */
    public String text() {
        return plain().toString();
    }

    /** Returns a fault for each key of this map that is not among the known ones. */
    public List<Fault> unknownKeys(List<String> known) {
        return entries().entrySet().stream()
                .filter(entry -> !known.contains(entry.getKey()))
                .map(entry -> Fault.unknown(entry.getValue().place(), "key", entry.getKey(), known))
                .toList();
    }

    /** A node within another, with the keys that lead to it. */
    public record Found(List<String> keys, Node node) {}

    /** Returns the first node, from this one inwards, that passes a test. */
    public Optional<Found> find(Predicate<Node> test) {
        if (test.test(this)) {
            return Optional.of(new Found(List.of(), this));
        }
        return isList()
                ? items().stream().flatMap(item -> item.find(test).stream()).findFirst()
                : entries().entrySet().stream()
                        .flatMap(entry -> entry.getValue().find(test).stream()
                                .map(found -> new Found(
                                        Stream.concat(Stream.of(entry.getKey()), found.keys().stream())
                                                .toList(),
                                        found.node())))
                        .findFirst();
    }

    /** Returns this node with each outermost one replaced for which a function has another. */
    public Node replaced(Function<Node, Optional<Node>> other) {
        return other.apply(this).orElseGet(() -> {
            Map<String, Node> entries = new LinkedHashMap<>(entries());
            entries.replaceAll((key, entry) -> entry.replaced(other));
            return new Node(
                    isMap()
                            ? entries
                            : isList()
                                    ? items().stream()
                                            .map(item -> item.replaced(other))
                                            .toList()
                                    : value,
                    place);
        });
    }

    /** Returns whether this node names a table's file, alone or with options. */
    public boolean names(FileTable table) {
        return place.equals(table.options().place())
                && orUnder("file")
                        .get("file")
                        .filter(file -> file.text().strip().equals(table.written()))
                        .isPresent();
    }

    /** Returns where an entry of this map was written, or failing that where the map was. */
    public String placeOf(String key) {
        return get(key).orElse(this).place();
    }
}
