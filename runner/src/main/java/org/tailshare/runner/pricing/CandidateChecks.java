package org.tailshare.runner.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Doubt;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.runner.plan.Log;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Portfolio;
import org.tailshare.runner.review.CellChecks;
import org.tailshare.runner.review.CurrencyColumns;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.TableOptions;

/** Refuses a table of candidates that is at fault or in doubt, beyond what the model says of each row. */
record CandidateChecks(Spec spec, BookRows book, Log log) {
    static final Column INCOME = Column.amount("income", Range.FINITE, "A year's expected income before credit losses.")
            .optional();

    void check(LoanTape tape) {
        Portfolio candidates = tape.portfolio();
        InputException.throwIfAny(candidates.check());
        if (tape.source() instanceof FileTable file) {
            file.doubts().forEach(log::doubt);
            if (file.isPortfolio()) { // A host read it, and has no other way to hear of this.
                file.leftOut()
                        .forEach((reason, rows) -> log.warn(file.name() + ": rows left out, " + reason + ": " + rows));
            }
        }
        CellChecks.check(
                List.of(spec.tape(), tape),
                book.amounts.stream()
                        .filter(column -> !Set.of("undrawn", "limit").contains(column) || spec.modelSets("ccf"))
                        .toList(),
                List.of(),
                log);
        ofRecoveries(candidates);
        ofColumns(tape);
        CurrencyColumns.checkCandidates(spec.tape(), tape, log);
        ofNames(candidates);
        log.requireSettled();
    }

    /** An LGD belongs to a facility, so a candidate gives its own, in the book's way. */
    private void ofRecoveries(Table candidates) {
        Stream.of("lgd", "recovery")
                .filter(column -> book.ownTerms.contains(column) && !candidates.has(column))
                .forEach(column -> {
                    throw new InputException(
                            candidates.place(Table.HEADER, ""),
                            "the book has the column " + column
                                    + ", and a new facility does not take it from its borrower's others. Give the candidates that column too.");
                });
    }

    /** A column that the book lacks may be one of the book's under another header. */
    private void ofColumns(LoanTape candidates) {
        List<Column> declared = spec.modelColumns();
        List<String> unread = candidates.source().columns().stream()
                .filter(column -> !spec.tape().withIgnoredColumns().has(column)
                        && !column.equalsIgnoreCase(INCOME.name())
                        && candidates.columnsOfAssembly().stream().noneMatch(column::equalsIgnoreCase)
                        && declared.stream()
                                .map(Column::name)
                                .noneMatch(name -> column.equalsIgnoreCase(name)
                                        || (name.endsWith(".")
                                                && column.regionMatches(true, 0, name, 0, name.length()))))
                .toList();
        String name = candidates.source().name();
        for (String header : unread) {
            declared.stream()
                    .filter(column -> book.readByModel.contains(column.name())
                            && !candidates.portfolio().has(column.name()))
                    .filter(column -> mayStandFor(column, header, candidates))
                    .findFirst()
                    .ifPresentOrElse(
                            column -> log.doubt(Doubt.at(
                                            candidates.source().place(Table.HEADER, header),
                                            "the book has no such column, and the candidates lack its " + column.name()
                                                    + ".")
                                    .orElse("If it stands for that, use the book's header.")
                                    .orIgnore("not", candidates.source(), List.of(header))),
                            () -> log.warn(name + ": the book has no column " + header + ", and it is not read."));
        }
        if (spec.modelSets("ccf") && Stream.of("undrawn", "limit").noneMatch(candidates.portfolio()::has)) {
            log.warn(name + " has no column undrawn, so nothing is undrawn. Add it; 0 is allowed.");
        }
    }

    private static boolean mayStandFor(Column column, String header, LoanTape candidates) {
        return column.isAmount()
                ? candidates.origin(header).stream()
                        .flatMapToDouble(origin -> Arrays.stream(origin.numbers()))
                        .anyMatch(number -> number > 1)
                : column.likeness()
                        .filter(like ->
                                like.header().matcher(header.replace('_', ' ')).find())
                        .isPresent();
    }

    private void ofNames(Table candidates) {
        List<String> names = candidates.has("obligor") ? candidates.text("obligor") : List.of();
        for (int row = 0; row < names.size(); row++) {
            String place = candidates.place(row, "obligor");
            String name = names.get(row);
            book.nearName(name)
                    .filter(any -> book.firstRow(name).isEmpty())
                    .ifPresent(known -> log.doubt(Doubt.at(
                                    place,
                                    "'" + name + "' would be priced as a new obligor, though the book has '" + known
                                            + "'.")
                            .orOption("they are one", place, TableOptions.DISTINCT_NAMES.name(), false)
                            .orOption("they are different", place, TableOptions.DISTINCT_NAMES.name(), true)));
        }
    }
}
