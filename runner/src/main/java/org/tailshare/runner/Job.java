package org.tailshare.runner;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailshare.api.Table;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.job.Node;

/**
 * What to compute: the same content as a job file, built in code. Immutable; each method returns a new job.
 *
 * <p>Settings take the keys of a job file. Their values are numbers, booleans, strings, lists, maps and {@link Table}s.
 * Nothing is checked until the job runs.
 */
public final class Job {
    private final Document document;

    private Job(Document document) {
        this.document = document;
    }

    /** Starts a job on a portfolio. Rows are numbered from 1 if it has no column {@code id}. */
    public static Job of(Table portfolio) {
        return of(portfolio, Map.of());
    }

    /**
     * Starts a job on a portfolio with some options, which settle doubts about it.
     *
     * @param options {@code ignore}, {@code placeholders} and {@code distinct-names}, as in a job file
     * @since 1.2
     */
    public static Job of(Table portfolio, Map<String, ?> options) {
        Map<String, Object> keys = new LinkedHashMap<>(options);
        keys.put("file", portfolio);
        return new Job(new Document(Node.of(Map.of("portfolio", keys), "job")));
    }

    /**
     * Reads a job file.
     *
     * @throws org.tailshare.api.InputException if it cannot be read as YAML
     */
    public static Job read(Path file) {
        return new Job(Document.read(file));
    }

    /** Returns this job with another model. */
    public Job model(String name, Map<String, ?> settings) {
        return with("model", step("model", name, settings));
    }

    /** Returns this job with another estimator; the default is {@code auto}. */
    public Job estimator(String name, Map<String, ?> settings) {
        return with("estimator", step("estimator", name, settings));
    }

    /** Returns this job with one more measure. */
    public Job measure(String name, Map<String, ?> settings) {
        return append("measures", step("measure", name, settings));
    }

    /** Returns this job with one more decomposition. */
    public Job decomposition(String name, Map<String, ?> settings) {
        return append("decompositions", step("decomposition", name, settings));
    }

    /** Returns this job with some factors fixed at values in standard deviations. */
    public Job stress(Map<String, ? extends Number> factors) {
        return with("stress", Node.of(factors, "stress"));
    }

    /** Returns this job with what {@link Tailshare#optimise} may change in it, under the same keys as in a job file. */
    public Job optimise(Map<String, ?> settings) {
        return with("optimise", Node.of(settings, "optimise"));
    }

    Document document() {
        return document;
    }

    private static Node step(String kind, String name, Map<String, ?> settings) {
        String place = kind + " " + name;
        return Node.of(settings, place).with("name", Node.of(name, place));
    }

    private Job append(String key, Node step) {
        List<Node> steps =
                new ArrayList<>(document.root().get(key).map(Node::items).orElse(List.of()));
        steps.add(step);
        return with(key, new Node(List.copyOf(steps), key));
    }

    private Job with(String key, Node node) {
        return new Job(document.withRoot(document.root().with(key, node)));
    }
}
