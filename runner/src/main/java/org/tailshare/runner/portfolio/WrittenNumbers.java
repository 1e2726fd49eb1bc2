package org.tailshare.runner.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Table;
import org.tailshare.runner.table.Numerals;

/** A portfolio whose numbers are read as their declared columns call for: a dash for an amount of zero, and a stated unit in the column's own. */
final class WrittenNumbers extends TableView {
    private final Function<String, Optional<Column>> declared;
    private final Diagnostics diagnostics;

    /** Takes the declaration of each column by any of its names. */
    WrittenNumbers(Table base, Function<String, Optional<Column>> declared, Diagnostics diagnostics) {
        super(base);
        this.declared = declared;
        this.diagnostics = diagnostics;
    }

    @Override
    public double[] numbers(String name) {
        double[] numbers = base.numbers(name);
        declared.apply(name).ifPresent(column -> {
            if (column.isAmount()) {
                readDashes(name, numbers);
            }
            if (column.unit() != 1
                    && heading(name)
                            .filter(heading -> !heading.unit().isEmpty())
                            .isPresent()) {
                Arrays.setAll(numbers, row -> numbers[row] / column.unit());
            }
        });
        return numbers;
    }

    private void readDashes(String name, double[] numbers) {
        int[] unread = IntStream.range(0, numbers.length)
                .filter(row -> Double.isNaN(numbers[row]))
                .toArray();
        List<String> cells = unread.length == 0 ? List.of() : base.text(name);
        int[] dashes = Arrays.stream(unread)
                .filter(row -> Numerals.isDash(cells.get(row)))
                .toArray();
        Arrays.stream(dashes).forEach(row -> numbers[row] = 0);
        if (dashes.length > 0) {
            diagnostics.note(
                    place(dashes[0], name) + ": a dash is read as 0. Such rows in all: " + dashes.length + ".");
        }
    }
}
