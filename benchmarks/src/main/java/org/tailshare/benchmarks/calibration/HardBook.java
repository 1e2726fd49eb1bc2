package org.tailshare.benchmarks.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Table;
import org.tailshare.numerics.Normal;
import org.tailshare.runner.Job;

/**
 * A seeded book that is small enough to solve exactly and awkward to sample: pools on a lattice, one of them steep or a
 * hedge, a few small loans, and names off the lattice that may dwarf the rest.
 */
final class HardBook {
    enum Kind {
        GAUSSIAN,
        HEDGED,
        RANDOM_LGD,
        MIGRATION,
        STUDENT_T,
        CREDITRISKPLUS,
        STRESSED,
        /** Pools of thousands on one factor, so that the loss is nearly continuous. */
        LARGE_POOLS
    }

    /** One row. A member loses {@code size} on average in default. */
    record Row(String id, String desk, String sector, int count, double size, double pd, double rho) {}

    static final String NAME_DESK = "Names";
    static final double MEAN_LGD = 0.5;
    private static final double[] LEVELS = {0.99, 0.999, 0.9999};
    private static final List<String> RATINGS = List.of("A", "B", "C");

    final Kind kind;
    final List<Row> rows = new ArrayList<>();
    final double level;
    final double lgdDeviation;
    final List<String> measures = new ArrayList<>();
    final List<String> decompositions = new ArrayList<>();
    private final Map<String, Object> model = new HashMap<>();
    private final SplittableRandom random;
    private final double stress;
    private final String allocate;

    HardBook(Kind kind, long seed) {
        random = new SplittableRandom(seed);
        this.kind = kind;
        level = LEVELS[random.nextInt(LEVELS.length)];
        lgdDeviation = random.nextDouble(0.05, 0.35);
        stress = kind == Kind.STRESSED || (kind == Kind.CREDITRISKPLUS && random.nextBoolean())
                ? random.nextDouble(-3, 1)
                : Double.NaN;
        allocate = pick("var", "es", "sd");
        addRows();
        switch (kind) {
            case CREDITRISKPLUS -> model.put("sector-variance", logUniform(0.2, 2));
            case STUDENT_T -> model.put("dof", random.nextInt(4, 20));
            case MIGRATION -> model.putAll(Map.of("transitions", transitions(), "factor-correlation", 0));
            default -> model.put("factor-correlation", random.nextBoolean() ? 0 : random.nextDouble(-0.3, 0.7));
        }
        if (kind == Kind.RANDOM_LGD) {
            measures.add("es");
            if (random.nextInt(3) == 0) {
                measures.add("var");
            } else {
                decompositions.add(pick("euler", "euler", "stand-alone", "incremental"));
            }
        } else {
            Stream.of(pick("es", "es", "var", "ec"), pick("es", "el", "sd", "tce", "spectral", "haezendonck"))
                    .distinct()
                    .forEach(measures::add);
            decompositions.add(
                    pick("euler", "euler", "euler", "stand-alone", "incremental", "shapley", "pro-rata", "hoeffding"));
        }
    }

    private void addRows() {
        // Migration and a mixing variable make the exact answer dearer, so those books are smaller.
        int most = kind == Kind.MIGRATION ? 30 : kind == Kind.STUDENT_T ? 200 : kind == Kind.LARGE_POOLS ? 8000 : 500;
        String second = kind == Kind.STUDENT_T || kind == Kind.LARGE_POOLS ? "A" : "B";
        Row main = new Row(
                "Main",
                "Retail",
                "A",
                random.nextInt(most / 3, most),
                kind == Kind.LARGE_POOLS ? 1 : random.nextInt(1, 4),
                logUniform(0.003, 0.04),
                random.nextDouble(0.05, 0.3));
        rows.add(main);
        double scale = main.count()
                * main.size()
                * Normal.cdf((Normal.quantile(main.pd()) + Math.sqrt(main.rho()) * Normal.quantile(level))
                        / Math.sqrt(1 - main.rho()));
        boolean steep = random.nextBoolean();
        rows.add(new Row(
                "Second",
                "Corporate",
                second,
                random.nextInt(most / 10, most / 3),
                random.nextInt(2, kind == Kind.LARGE_POOLS ? 8 : 20),
                steep ? logUniform(1e-5, 1e-3) : logUniform(0.002, 0.03),
                steep ? random.nextDouble(0.4, 0.85) : random.nextDouble(0.05, 0.3)));
        if (kind == Kind.HEDGED) {
            rows.add(new Row(
                    "Hedge",
                    "Markets",
                    "A",
                    random.nextInt(1, 20),
                    -random.nextInt(2, 12),
                    logUniform(0.002, 0.03),
                    random.nextDouble(0.2, 0.6)));
        }
        for (int loan = random.nextInt(3); loan > 0; loan--) {
            rows.add(new Row(
                    "Loan" + loan,
                    "Small",
                    pick("A", second),
                    1,
                    random.nextInt(1, kind == Kind.LARGE_POOLS ? 300 : 12),
                    logUniform(1e-5, 0.02),
                    random.nextDouble(0.05, 0.5)));
        }
        for (int name = kind == Kind.RANDOM_LGD || kind == Kind.CREDITRISKPLUS ? 1 : random.nextInt(3);
                name > 0;
                name--) {
            double size = Math.rint(scale * logUniform(0.3, 300))
                    + (kind == Kind.CREDITRISKPLUS || kind == Kind.LARGE_POOLS ? 1 : 0.37 / name);
            rows.add(new Row(
                    "Name" + name,
                    NAME_DESK,
                    pick("A", second),
                    1,
                    size,
                    logUniform(1e-6, 0.02),
                    random.nextDouble(0.03, 0.5)));
        }
    }

    private Table transitions() {
        List<List<Object>> lines = new ArrayList<>();
        for (int today = 0; today < RATINGS.size(); today++) {
            double pd = logUniform(0.2, 3) * new double[] {1e-4, 3e-3, 0.02}[today];
            double[] moves = {logUniform(0.002, 0.08), logUniform(0.002, 0.08), logUniform(0.002, 0.08)};
            moves[today] = 0;
            moves[today] = 1 - pd - Arrays.stream(moves).sum();
            lines.add(List.of(RATINGS.get(today), moves[0], moves[1], moves[2], pd));
        }
        return Table.of("transitions", List.of("from", "A", "B", "C", "D"), lines);
    }

    private double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Returns the model on some rows, in which names have a random LGD if that is asked for. */
    Job model(List<Row> some, boolean randomLgd) {
        List<Map<String, Object>> cells =
                some.stream().map(row -> cells(row, randomLgd)).toList();
        Job job = Job.of(Table.of(
                        "book",
                        List.copyOf(cells.get(0).keySet()),
                        cells.stream().map(row -> List.copyOf(row.values())).toList()))
                .model(
                        kind == Kind.CREDITRISKPLUS
                                ? "creditriskplus"
                                : kind == Kind.STUDENT_T ? "student-t" : "gaussian",
                        model);
        return Double.isNaN(stress) ? job : job.stress(Map.of("A", stress));
    }

    private Map<String, Object> cells(Row row, boolean randomLgd) {
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("id", row.id());
        cells.put("desk", kind == Kind.RANDOM_LGD && !row.desk().equals(NAME_DESK) ? "Rest" : row.desk());
        cells.put("sector", row.sector());
        cells.put("count", row.count());
        if (kind == Kind.MIGRATION) {
            double step = Math.signum(row.size()) * Math.max(1, Math.rint(row.size() / 8));
            cells.put("rating", RATINGS.get(row.pd() < 5e-4 ? 0 : row.pd() < 0.01 ? 1 : 2));
            IntStream.range(0, 3)
                    .forEach(state ->
                            cells.put("value." + RATINGS.get(state), row.count() * (row.size() + (2 - state) * step)));
            cells.put("value.D", 0);
        } else {
            cells.put("ead", row.count() * row.size() / MEAN_LGD);
            cells.put("lgd", MEAN_LGD);
            cells.put("lgd_sd", randomLgd && row.desk().equals(NAME_DESK) ? lgdDeviation : 0);
            cells.put("pd", row.pd());
        }
        if (kind != Kind.CREDITRISKPLUS) {
            cells.put("rho", row.rho());
        }
        return cells;
    }

    /** Returns the whole job, but for its estimator. */
    Job job() {
        Job job = model(rows, kind == Kind.RANDOM_LGD);
        for (String measure : measures) {
            Map<String, Object> settings = new HashMap<>(Map.of("label", measure));
            switch (measure) {
                case "el", "sd" -> {}
                case "spectral" -> settings.put("aversion", Math.rint(1 / (1 - level)));
                case "ec" -> settings.putAll(Map.of("level", level, "allocate", allocate));
                default -> settings.put("level", level);
            }
            job = job.measure(measure, settings);
        }
        for (String decomposition : decompositions) {
            boolean byRow =
                    kind != Kind.RANDOM_LGD && List.of("euler", "incremental").contains(decomposition);
            job = job.decomposition(
                    decomposition,
                    byRow || decomposition.equals("hoeffding")
                            ? Map.of("label", decomposition)
                            : Map.of("label", decomposition, "by", "desk"));
        }
        return job;
    }

    @Override
    public String toString() {
        return kind + " " + level + " " + measures + " " + decompositions;
    }
}
