package org.tailshare.models.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;

/** A scenario file, read and checked. The arrays have one entry a scenario, and are never changed. */
final class Scenarios {
    private static final String PROBABILITY = "probability";
    private static final String FACTOR = "factor.";
    private static final Set<String> LABELS = Set.of("scenario", "scenario id", "date", "(column 1)");
    /** Probabilities may miss 1 by this much through rounding. */
    private static final double ROUNDING = 1e-4;

    final int positions;
    final LossMatrix losses;
    final double[] probabilities;
    final List<String> factorNames;
    /** As [factor][scenario]. */
    final double[][] factors;

    private Scenarios(
            int positions, LossMatrix losses, double[] probabilities, List<String> factorNames, double[][] factors) {
        this.positions = positions;
        this.losses = losses;
        this.probabilities = probabilities;
        this.factorNames = factorNames;
        this.factors = factors;
    }

    static Scenarios read(Table portfolio, Table file, Diagnostics diagnostics) {
        List<String> ids = portfolio.text("id");
        Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<Fault> faults = new ArrayList<>();
        for (int row = 0; row < ids.size(); row++) {
            if (!known.add(ids.get(row)) || ids.get(row).equalsIgnoreCase(PROBABILITY)) {
                faults.add(new Fault(
                        portfolio.place(row, "id"),
                        "as a header, this id cannot be told from another or from 'probability'. Rename it."));
            } else if (!file.has(ids.get(row))) {
                faults.add(new Fault(
                        portfolio.place(row, "id"),
                        file.name() + " has no column '" + ids.get(row) + "'. Add its losses, or remove the row."));
            }
        }
        List<String> factorColumns = new ArrayList<>();
        for (String header : file.columns()) {
            String lower = header.toLowerCase(Locale.ROOT);
            if (!known.contains(header) && lower.startsWith(FACTOR) && header.length() > FACTOR.length()) {
                factorColumns.add(header);
            } else if (!known.contains(header) && !lower.equals(PROBABILITY) && !LABELS.contains(lower)) {
                Fault unknown = Fault.unknown(file.place(Table.HEADER, header), "position", header, ids);
                faults.add(new Fault(
                        unknown.place(),
                        unknown.message() + " If it only labels the scenarios, list it under the table's ignore."));
            }
        }
        InputException.throwIfAny(faults);

        boolean weighted = file.has(PROBABILITY);
        List<String> others = Stream.concat(factorColumns.stream(), weighted ? Stream.of(PROBABILITY) : Stream.empty())
                .toList();
        List<DoubleStream.Builder> columns =
                others.stream().map(column -> DoubleStream.builder()).toList();
        LossMatrix losses = LossMatrix.collect(
                file.name(),
                ids.size(),
                sink -> file.scan(Stream.concat(ids.stream(), others.stream()).toList(), (row, number) -> {
                    sink.accept(row);
                    for (int i = 0; i < columns.size(); i++) {
                        columns.get(i).add(row[ids.size() + i]);
                    }
                }));
        double[][] read =
                columns.stream().map(column -> column.build().toArray()).toArray(double[][]::new);
        double[] probabilities = weighted
                ? normalised(read[read.length - 1], file, diagnostics)
                : DoubleStream.generate(() -> 1.0 / losses.rows())
                        .limit(losses.rows())
                        .toArray();
        List<String> names = factorColumns.stream()
                .map(header -> header.substring(FACTOR.length()))
                .toList();
        return new Scenarios(ids.size(), losses, probabilities, names, Arrays.copyOf(read, names.size()));
    }

    private static double[] normalised(double[] given, Table file, Diagnostics diagnostics) {
        InputException.throwIfAny(IntStream.range(0, given.length)
                .filter(row -> given[row] < 0)
                .limit(100)
                .mapToObj(
                        row -> new Fault(file.place(row, PROBABILITY), "a probability cannot be negative. Correct it."))
                .toList());
        double sum = Arrays.stream(given).sum();
        if (!(Math.abs(sum - 1) <= ROUNDING)) {
            throw new InputException(
                    file.place(Table.HEADER, PROBABILITY),
                    "the probabilities add up to " + sum + ". Scale them to add up to 1.");
        }
        if (Math.abs(sum - 1) > 1e-12) {
            diagnostics.note(file.name() + ": the probabilities add up to " + sum + ", and are scaled to 1.");
        }
        return Arrays.stream(given).map(probability -> probability / sum).toArray();
    }

    Scenarios scaled(double[] scales) {
        return new Scenarios(positions, losses.scaled(scales), probabilities, factorNames, factors);
    }

    int size() {
        return probabilities.length;
    }

    /** Returns the summed loss of some positions in each scenario. */
    double[] totals(int[] members) {
        double[] totals = new double[size()];
        for (int scenario = 0; scenario < totals.length; scenario++) {
            for (int position : members) {
                totals[scenario] += losses.get(scenario, position);
            }
        }
        return totals;
    }
}
