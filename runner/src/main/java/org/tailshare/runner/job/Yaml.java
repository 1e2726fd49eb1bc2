package org.tailshare.runner.job;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;

/** Reads YAML into nodes. Every value stays text, so that {@code 007} and {@code no} mean what they say. */
final class Yaml {
    private static final int DEEPEST = 20;
    private static final int MOST_NODES = 200_000;

    private record Anchored(Node node, long size, int height) {}

    private final String name;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final List<Fault> faults = new ArrayList<>();
    private long nodes;
    private int deepest;

    private Yaml(String text, String name) {
        this.name = name;
        // With the whole text in one buffer, the library's reader never splits a surrogate pair.
        LoadSettings settings =
                LoadSettings.builder().setBufferSize(text.length() + 2).build();
        events = new ParserImpl(settings, new StreamReader(settings, text));
    }

    static Node parse(String text, int longest, String name) {
        if (text.length() > longest) {
            throw new InputException(
                    name, "the file has more than " + longest + " characters, which is the limit for a job.");
        }
        try {
            return new Yaml(text, name).document();
        } catch (MarkedYamlEngineException malformed) {
            throw new InputException(
                    place(name, malformed.getProblemMark()),
                    "this is not valid YAML: " + malformed.getProblem()
                            + (String.valueOf(malformed.getProblem()).contains("escape")
                                    ? ". Between double quotes a backslash starts an escape, so write a path with forward slashes or between single quotes."
                                    : ". Check brackets, quotes and indentation, which takes spaces."));
        } catch (YamlEngineException | IllegalArgumentException malformed) {
            throw new InputException(
                    name, "this is not valid YAML: " + malformed.getMessage() + ". Save the job as plain text.");
        }
    }

    private Node document() {
        events.next();
        if (events.next().getEventId() == Event.ID.StreamEnd) {
            return new Node("", name);
        }
        Node root = node(events.next(), 0);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            faults.add(new Fault(
                    place(name, after.getStartMark()), "a second document starts here. Keep one job in a file."));
        }
        InputException.throwIfAny(faults);
        return root;
    }

    private Node node(Event event, int depth) {
        String place = place(name, event.getStartMark());
        if (event instanceof AliasEvent alias) {
            Anchored target = anchors.get(alias.getAlias().getValue());
            if (target == null) {
                throw new InputException(
                        place,
                        "no anchor &" + alias.getAlias() + " ends before this. Define it first, or quote the text.");
            }
            count(target.size(), depth + target.height(), place);
            return target.node();
        }
        long before = nodes;
        count(1, depth, place);
        Node node = new Node(
                event instanceof ScalarEvent scalar
                        ? Normalizer.normalize(scalar.getValue(), Normalizer.Form.NFC) // as in tables
                        : event.getEventId() == Event.ID.MappingStart ? map(depth) : list(depth),
                place);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(
                        anchor -> anchors.put(anchor.getValue(), new Anchored(node, nodes - before, deepest - depth)));
        return node;
    }

    private void count(long size, int depth, String place) {
        nodes += size;
        deepest = Math.max(deepest, depth);
        if (depth > DEEPEST || nodes > MOST_NODES) {
            throw new InputException(
                    place,
                    "the job passes the limit of " + DEEPEST + " levels or " + MOST_NODES
                            + " values, with aliases written out. Simplify it.");
        }
    }

    private Map<String, Node> map(int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            Node key = node(event, depth + 1);
            if (entries.put(key.text(), new Node(node(events.next(), depth + 1).value(), key.place())) != null) {
                faults.add(new Fault(key.place(), "the key '" + key.text() + "' is given twice. Keep one."));
            }
        }
        return entries;
    }

    private List<Node> list(int depth) {
        List<Node> items = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        return items;
    }

    private static String place(String name, Optional<Mark> mark) {
        return name
                + mark.map(at -> ", line " + (at.getLine() + 1) + ", column " + (at.getColumn() + 1))
                        .orElse("");
    }
}
