package org.tailshare.runner.pricing;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Borrowers;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.portfolio.Spellings;

/** The book's table as candidates meet it: whom it lends to, which rows go with a candidate, and which cells a candidate takes over. */
final class BookRows {
    /** These belong to one facility, and say nothing of the borrower's next. */
    private static final List<String> OF_FACILITY =
            List.of("maturity", "repayment", "duration", "lgd", "recovery", "lgd_sd", "lgd_rho", "lgd_floor", "elbe");

    final Cells cells;

    /** The book's columns of money. */
    final Set<String> amounts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    /** Those that the model reads, and that belong to one loan and not to its borrower. */
    final Set<String> ownTerms = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    final List<String> readByModel;

    private final Spec spec;
    private final Borrowers borrowers;
    private final boolean isBoundWhole;
    private final BitSet withSeveralRows = new BitSet();
    private final Map<String, Integer> firstRows = new HashMap<>();
    private final Map<String, String> namesByEssence = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    BookRows(Plan plan) {
        spec = plan.spec();
        readByModel = plan.readByModel();
        cells = new Cells(spec.portfolio(), column -> implied(plan, column));
        borrowers = Borrowers.of(spec.portfolio());
        // Row numbers name nobody, but an id that the table has stands for a row with no obligor.
        boolean ownIds = spec.tape().source().has("id");
        for (int row = 0; row < spec.portfolio().rows(); row++) {
            int borrower = borrowers.ofRow(row);
            if (borrowers.firstRow(borrower) != row) {
                withSeveralRows.set(borrower);
            } else if (ownIds || !cells.text("obligor").get(row).isEmpty()) {
                firstRows.put(borrowers.name(borrower), row);
                namesByEssence.putIfAbsent(Spellings.essence(borrowers.name(borrower)), borrowers.name(borrower));
            }
        }
        names.addAll(firstRows.keySet());
        names.addAll(cells.text("id"));
        // A wrapper that changes nothing in the book may still tie a candidate to it.
        isBoundWhole = spec.model().bases().findAny().isPresent() || !showsObligors(plan.model());
        headers(spec.modelColumns().stream().filter(Column::isAmount)).forEach(amounts::add);
        Stream.concat(OF_FACILITY.stream(), headers(optionalInWrappers()))
                .filter(column -> plan.readByModel().stream().anyMatch(column::equalsIgnoreCase))
                .forEach(ownTerms::add);
    }

    private static boolean showsObligors(BoundModel model) {
        return model.capability(FactorDependentLosses.class).isPresent()
                || model.capability(ConditionalLosses.class).isPresent();
    }

    private Stream<Column> optionalInWrappers() {
        List<String> ofBases = spec.model()
                .withBases()
                .filter(step -> step.bases().findAny().isEmpty())
                .flatMap(step -> step.installed().plugin().columns().stream())
                .map(Column::name)
                .toList();
        return spec.modelColumns().stream()
                .filter(column -> !column.required()
                        && column.defaultValue().isEmpty()
                        && ofBases.stream().noneMatch(column.name()::equalsIgnoreCase));
    }

    private Stream<String> headers(Stream<Column> columns) {
        return columns.flatMap(column -> column.name().endsWith(".")
                        ? column.members(spec.portfolio()).values().stream()
                        : Stream.of(column))
                .map(Column::name);
    }

    /** A column that only the candidates have must leave the book's rows as the model took them. */
    private static double[] implied(Plan plan, String column) {
        int rows = plan.spec().portfolio().rows();
        CreditTerms terms = plan.reading().terms();
        if (column.equalsIgnoreCase("lgd")) {
            return IntStream.range(0, rows).mapToDouble(terms::lossGivenDefault).toArray();
        }
        if (column.equalsIgnoreCase("recovery")) {
            return IntStream.range(0, rows)
                    .mapToDouble(row -> 1 - terms.lossGivenDefault(row))
                    .toArray();
        }
        return Cells.filled(
                rows,
                plan.spec().modelColumns().stream()
                        .filter(declared -> declared.name().equalsIgnoreCase(column))
                        .flatMapToDouble(declared -> declared.defaultValue().stream())
                        .findFirst()
                        .orElse(Double.NaN));
    }

    /** Returns the first row of an obligor, if the book has it. */
    OptionalInt firstRow(String obligor) {
        Integer row = firstRows.get(
                spec.tape().options().unifiesNames()
                        ? namesByEssence.getOrDefault(Spellings.essence(obligor), obligor)
                        : obligor);
        return row == null ? OptionalInt.empty() : OptionalInt.of(row);
    }

    /** Returns the book's obligor whose name differs from this one only in case or punctuation. */
    Optional<String> nearName(String obligor) {
        String essence = Spellings.essence(obligor);
        return essence.isEmpty() || spec.tape().options().distinctNames().isPresent()
                ? Optional.empty()
                : Optional.ofNullable(namesByEssence.get(essence));
    }

    /** Returns the rows that the model is bound to with a candidate. */
    int[] rowsBefore(OptionalInt sibling) {
        return IntStream.range(0, spec.portfolio().rows())
                .filter(row -> isBoundWhole || isWith(sibling, row))
                .toArray();
    }

    private boolean isWith(OptionalInt sibling, int row) {
        return sibling.isPresent() && borrowers.ofRow(row) == borrowers.ofRow(sibling.getAsInt());
    }

    /** Returns a row's obligor, spelled out where others join it, since whether an id can be joined depends on the table's length. */
    String obligor(int row, OptionalInt sibling) {
        int borrower = borrowers.ofRow(row);
        return withSeveralRows.get(borrower) || isWith(sibling, row)
                ? borrowers.name(borrower)
                : cells.text("obligor").get(row);
    }

    /** Returns a candidate's id, marked if the book uses that name, lest the model take the two for one. */
    String unusedId(String id) {
        return names.contains(id) ? unusedId(id + " (candidate)") : id;
    }

    /** Returns whether a column holds money, even one that the book lacks. */
    boolean isAmount(String column) {
        return spec.tape().isAmount(column);
    }

    /** Returns whether a candidate's blank cell is filled from its obligor's first row. */
    boolean lends(String column) {
        return !amounts.contains(column) && !ownTerms.contains(column);
    }
}
