package org.tailshare.benchmarks.calibration.units;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.tailshare.runner.Job;

/** A seeded book that no estimator solves exactly, with its true figures. They use none of the program's models or estimators. */
public final class UnitBook {
    private static final double[] LEVELS = {0.99, 0.999, 0.9999};

    private final Kind kind;
    private final Unit unit;
    private final Sheet sheet = new Sheet();
    private final Map<String, Object> settings;
    private final Question question;

    /**
     * What the job asks for.
     *
     * @param byRow whether euler is by row, of which each desk's first is scored. It holds where a desk's rows are alike
     */
    record Question(double level, List<String> measures, String allocate, String decomposition, boolean byRow) {}

    UnitBook(Kind kind, Unit unit, Map<String, Object> settings, Question question) {
        this.kind = kind;
        this.unit = unit;
        this.settings = settings;
        this.question = question;
        unit.write(sheet, Sheet.Place.TOP);
    }

    /** Draws a book. */
    public static UnitBook of(Kind kind, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Designs designs = new Designs(random);
        Unit unit = designs.of(kind);
        String decomposition = kind == Kind.SINGLE_LOANS
                ? "euler"
                : pick(random, "euler", "euler", "euler", "euler", "stand-alone", "incremental");
        boolean alike = kind != Kind.SENIOR_TRANCHES;
        return new UnitBook(
                kind,
                unit,
                designs.settings,
                new Question(
                        LEVELS[random.nextInt(LEVELS.length)],
                        Stream.of(pick(random, "es", "es", "var", "ec"), pick(random, "es", "el", "sd"))
                                .distinct()
                                .toList(),
                        pick(random, "var", "es", "sd"),
                        decomposition,
                        decomposition.equals("euler") && alike && random.nextBoolean()));
    }

    private static String pick(SplittableRandom random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Returns the measures' names, which are their labels too. */
    public List<String> measures() {
        return question.measures();
    }

    /** Returns the share of a figure to which the truth is good. */
    public double accuracy() {
        boolean quantile =
                question.measures().contains("var") || question.measures().contains("ec");
        // A quantile feels the rounding of single atoms, which a mean does not.
        return kind.accuracy * (quantile && kind == Kind.FRYE_JACOBS ? 10 : 1);
    }

    /** Returns the share of the largest figure to which the truth is good. An increment has the error of two totals. */
    public double absoluteAccuracy() {
        return question.decomposition().equals("incremental")
                ? accuracy()
                : accuracy() / (kind.isContinuous() ? 4 : 20);
    }

    /** Returns the whole job, but for its estimator. */
    public Job job() {
        Job job = Job.of(sheet.table());
        if (sheet.has("pool") || sheet.has("guarantor")) {
            Map<String, Object> base = new HashMap<>(settings);
            base.put("name", "gaussian");
            job = job.model(sheet.has("pool") ? "tranches" : "guarantees", Map.of("base", base));
        } else {
            job = job.model("gaussian", settings);
        }
        for (String measure : question.measures()) {
            job = job.measure(
                    measure,
                    switch (measure) {
                        case "el", "sd" -> Map.of("label", measure);
                        case "ec" ->
                            Map.of("label", measure, "level", question.level(), "allocate", question.allocate());
                        default -> Map.of("label", measure, "level", question.level());
                    });
        }
        return job.decomposition(
                question.decomposition(),
                question.byRow()
                        ? Map.of("label", question.decomposition())
                        : Map.of("label", question.decomposition(), "by", "desk"));
    }

    /** Returns the true figures that are known, by keys such as {@code es} and {@code euler es Main}. */
    public Map<String, Double> truth() {
        return truth(1);
    }

    /** Takes how many times finer than usual the quadratures are, and the lattice if it rounds. */
    Map<String, Double> truth(int finer) {
        boolean euler = question.decomposition().equals("euler");
        View view =
                new View(any -> true, euler, kind.isContinuous() ? kind.points * finer : 1, kind.sectorStep / finer);
        Measures whole = solve(view, finer);
        Map<String, Double> truth = new LinkedHashMap<>();
        question.measures().forEach(measure -> truth.put(measure, whole.total(measure)));
        for (String desk : sheet.desks()) {
            boolean alone = question.decomposition().equals("stand-alone");
            Measures some = euler ? whole : solve(view.of(other -> other.equals(desk) == alone), finer);
            for (String measure :
                    question.measures().stream().filter(this::splitsExactly).toList()) {
                truth.put(
                        question.decomposition() + " " + measure + " " + desk + (question.byRow() ? "-1" : ""),
                        euler
                                ? whole.ofDesk(measure, desk) / (question.byRow() ? sheet.rowsIn(desk) : 1)
                                : alone ? some.total(measure) : whole.total(measure) - some.total(measure));
            }
        }
        return truth;
    }

    /** The linked LGDs have a density with peaks and gaps, so what happens at one loss is beyond the lattice. */
    private boolean splitsExactly(String measure) {
        return kind != Kind.FRYE_JACOBS
                || !question.decomposition().equals("euler")
                || !(measure.equals("var")
                        || (measure.equals("ec") && question.allocate().equals("var")));
    }

    private Measures solve(View view, int finer) {
        double[] nodes = sheet.has("beta.GLOBAL") ? View.nodes(kind.globalStep / finer) : new double[] {0};
        return new Measures(law(unit, view, nodes), view.points(), question.level(), question.allocate());
    }

    /** Integrates over the global factor. */
    static Law law(Unit unit, View view, double[] nodes) {
        return Law.mixture(Arrays.stream(nodes).mapToObj(unit.laws(view)).toList(), View.weights(nodes, 0, 1));
    }

    @Override
    public String toString() {
        return kind + " " + question.level() + " " + question.measures()
                + (question.measures().contains("ec") ? " by " + question.allocate() : "") + " "
                + question.decomposition() + ", " + sheet.rows().size() + " rows";
    }
}
