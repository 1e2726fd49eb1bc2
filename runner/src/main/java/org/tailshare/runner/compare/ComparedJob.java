package org.tailshare.runner.compare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Table;
import org.tailshare.runner.plan.BaseStep;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;
import org.tailshare.runner.table.Checksummed;

/** One job of a comparison, with its rows under the numbers that their loans have in all jobs. */
final class ComparedJob {
    final String name;
    final Plan plan;

    /** By loan, its row or −1. */
    final int[] rowOf;

    /** The model with its settings, its tables and the stress, as a value that equals another job's if all those do. */
    final Object model;

    /** A checksum of the model and all that it read. It puts jobs in an order that does not depend on which is the old one. */
    final int fingerprint;

    /** The settings that stand in for a column which another job has, by that column. */
    private final Map<String, Double> flat = new TreeMap<>();

    private final Table table;

    /** Takes the columns that the models of all jobs read. */
    ComparedJob(String name, Plan plan, List<String> loans, Set<String> readByAny) {
        this.name = name;
        this.plan = plan;
        Table own = plan.spec().portfolio();
        plan.spec()
                .model()
                .withBases()
                .forEach(step -> step.settings().asMap().forEach((key, value) -> {
                    String column = key.replace('-', '_');
                    boolean isElsewhere =
                            readByAny.contains(column) || (column.equals("lgd") && readByAny.contains("recovery"));
                    if (value instanceof Double number && isElsewhere && !own.has(column) && declaresNumbers(column)) {
                        flat.put(column, number);
                    }
                }));
        Table filled = own;
        for (Map.Entry<String, Double> column : flat.entrySet()) {
            filled = filled.with(
                    column.getKey(),
                    DoubleStream.generate(column::getValue).limit(own.rows()).toArray());
        }
        table = filled;
        Map<String, Integer> rows = new HashMap<>();
        List<String> ids = table().text("id");
        IntStream.range(0, ids.size()).forEach(row -> rows.put(ids.get(row), row));
        rowOf = loans.stream().mapToInt(id -> rows.getOrDefault(id, -1)).toArray();
        model = List.of(
                describe(plan.spec().model()),
                new TreeMap<>(
                        plan.spec().options().has(Spec.STRESS)
                                ? plan.spec().options().numbers(Spec.STRESS)
                                : Map.of()));
        Table ordered = inOrder(table);
        fingerprint = Objects.hash(
                model.toString(),
                ordered.text("id"),
                read().map(column -> List.of(ordered.text(column), Arrays.hashCode(ordered.numbers(column))))
                        .toList());
    }

    /** Returns the columns that its model reads, with those that a setting stands in for. */
    Stream<String> read() {
        return Stream.concat(plan.readByModel().stream(), flat.keySet().stream());
    }

    private Object describe(Object value) {
        if (value instanceof Step step) {
            Map<String, Object> settings = new TreeMap<>();
            step.settings().asMap().forEach((key, setting) -> settings.put(key, describe(setting)));
            settings.keySet().removeIf(key -> flat.containsKey(key.replace('-', '_')));
            return List.of(step.installed().name(), settings);
        }
        if (value instanceof BaseStep base) {
            return describe(base.step());
        }
        if (value instanceof Checksummed file) {
            return file.checksum();
        }
        return value instanceof Table cells
                ? cells.columns().stream()
                        .map(column -> List.of(column, cells.text(column)))
                        .toList()
                : value;
    }

    /** Returns its loans. An LGD that moves from a column to the model is the same cause in both jobs, so it is a column in both. */
    Table table() {
        return table;
    }

    boolean holds(int loan) {
        return rowOf[loan] >= 0;
    }

    int[] loans() {
        return IntStream.range(0, rowOf.length).filter(this::holds).toArray();
    }

    private Table inOrder(Table rows) {
        return rows.select(Arrays.stream(rowOf).filter(row -> row >= 0).toArray());
    }

    /** Returns the job's own book. Its rows are in the order of the loans, so that their order in the file changes nothing. */
    Book book() {
        return new Book(name, plan.spec(), inOrder(plan.spec().portfolio()), loans(), fingerprint);
    }

    boolean declaresNumbers(String column) {
        return plan.spec().modelColumns().stream()
                .anyMatch(declared -> declared.range().isPresent()
                        && (declared.name().endsWith(".")
                                ? column.regionMatches(
                                        true,
                                        0,
                                        declared.name(),
                                        0,
                                        declared.name().length())
                                : declared.name().equalsIgnoreCase(column)));
    }
}
