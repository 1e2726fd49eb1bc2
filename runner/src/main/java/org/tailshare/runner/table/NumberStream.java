package org.tailshare.runner.table;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.InputException;

/** Reads the numbers in some columns of a file that is streamed, in the style that its first rows show. */
final class NumberStream {
    private final List<Header> headers;
    private final Cells sample;
    private final DecimalMark mark;
    private final boolean[] comma;

    /** The columns in which a number such as 1.250 has been met and settled. */
    private final BitSet settled = new BitSet();

    private final double[] numbers;

    NumberStream(List<Header> headers, Cells sample, DecimalMark mark, BiFunction<Integer, Header, String> place) {
        this.headers = headers;
        this.sample = sample;
        this.mark = mark;
        comma = new boolean[headers.size()];
        numbers = new double[headers.size()];
        for (int i = 0; i < comma.length; i++) {
            Header header = headers.get(i);
            comma[i] = mark.isComma(sample.of(header).typed(), row -> place.apply(row, header));
        }
        boolean anyComma = !commaColumns().isEmpty();
        for (int i = 0; i < comma.length; i++) {
            // A column of whole numbers so far follows the others.
            comma[i] |= anyComma && sample.of(headers.get(i)).typed().stream().noneMatch(cell -> cell.contains("."));
        }
    }

    List<String> commaColumns() {
        return IntStream.range(0, comma.length)
                .filter(i -> comma[i])
                .mapToObj(i -> headers.get(i).name())
                .toList();
    }

    /** Returns a row's numbers, in an array that is used again. */
    double[] read(Row row, Function<Header, String> place) {
        for (int i = 0; i < numbers.length; i++) {
            Header header = headers.get(i);
            String cell = header.cell(row);
            boolean typed = !row.stored().get(header.index());
            if (typed
                    && !settled.get(i)
                    && Numerals.mayBeAmbiguous(cell)
                    && Numerals.shape(cell).isAmbiguous()) {
                List<String> seen = Stream.concat(sample.of(header).typed().stream(), Stream.of(cell))
                        .toList();
                comma[i] = mark.isComma(seen, any -> place.apply(header));
                settled.set(i);
            }
            numbers[i] = Numerals.parse(cell, typed && comma[i], header.shift());
            if (!Double.isFinite(numbers[i])) {
                throw new InputException(
                        place.apply(header),
                        cell.isEmpty()
                                ? "the cell is blank. Give a number; 0 is allowed."
                                : "'" + cell
                                        + "' is not a finite number in the file's own style. Give one, or set decimal in the job.");
            }
        }
        return numbers;
    }
}
