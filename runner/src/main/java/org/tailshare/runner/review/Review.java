package org.tailshare.runner.review;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailshare.api.Borrowers;
import org.tailshare.api.Column;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Origin;
import org.tailshare.runner.table.FileTable;

/**
 * Looks over a portfolio once the plugins have read it: adds up what was read, and doubts what looks misread.
 *
 * @param model the columns that the model declares
 * @param settings those of the model and its bases, by the name of each parameter
 * @param readByModel the names by which it read columns
 * @param missedByModel the names that it looked for in vain
 * @param readByOthers the names by which the decompositions read columns
 * @param tables the tables that the job names
 */
public record Review(
        LoanTape tape,
        List<Column> model,
        Map<String, Settings> settings,
        List<String> readByModel,
        Set<String> missedByModel,
        List<String> readByOthers,
        List<FileTable> tables) {
    /** Returns what was read. */
    public Reading read(Optional<CreditTerms> terms) {
        Table portfolio = tape.portfolio();
        // A model may have no use for obligors, and the ledger still counts borrowers.
        List<String> names = Stream.of("obligor")
                .filter(name -> modelReads(name) || namesBorrowers())
                .toList();
        Borrowers borrowers = Borrowers.of(names.isEmpty() ? portfolio.without("obligor") : portfolio);
        CreditTerms known = terms.orElseGet(() -> new ColumnTerms(portfolio, model));
        Function<CreditTerms, ControlTotals> totalsOf =
                some -> ControlTotals.of(tape, some, borrowers, ColumnTerms.cells(portfolio, model, "count", 1));
        List<Origin> used = origins(
                Stream.of(readColumns(), names, tape.columnsOfAssembly()).flatMap(List::stream));
        List<Origin> all = origins(Stream.concat(portfolio.columns().stream(), tape.ignoredColumns().stream()));
        return new Reading(
                totalsOf.apply(known),
                known,
                borrowers,
                totalsOf,
                tape.source() instanceof FileTable file ? file.leftOut() : Map.of(),
                all.stream().filter(used::contains).toList(),
                all.stream()
                        .filter(column -> used.stream().noneMatch(column::feeds))
                        .map(Origin::shown)
                        .toList());
    }

    private boolean namesBorrowers() {
        return tape.portfolio().has("obligor") && tape.origin("obligor").isPresent();
    }

    /** Reports every doubt about what was read, and throws if some of it cannot be right. */
    public void check(Reading reading, Diagnostics diagnostics) {
        List<Origin> modelled = origins(readByModel.stream());
        List<Origin> unread = origins(tape.portfolio().columns().stream()).stream()
                .filter(column -> modelled.stream().noneMatch(column::feeds))
                .toList();
        new UnreadColumns(this, unread, diagnostics).check(reading.terms());
        if (model.stream().anyMatch(Column::isAmount)) {
            CurrencyColumns.check(tape, unread, origins(readByModel.stream().filter(tape::isAmount)), diagnostics);
        }
        new NameChecks(this, reading.borrowers(), diagnostics).check();
        new RateChecks(this, diagnostics).check(reading);
        CellChecks.check(List.of(tape), readColumns(), readByModel, diagnostics);
    }

    private List<String> readColumns() {
        return Stream.concat(readByModel.stream(), readByOthers.stream())
                .distinct()
                .toList();
    }

    boolean modelReads(String column) {
        return readByModel.stream().anyMatch(column::equalsIgnoreCase);
    }

    private List<Origin> origins(Stream<String> columns) {
        return columns.flatMap(column -> tape.origin(column).stream())
                .distinct()
                .toList();
    }
}
