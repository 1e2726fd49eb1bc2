package org.tailshare.runner.table;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A column's cells in one buffer, which takes a tenth of the memory of as many strings. */
final class TextColumn extends AbstractList<String> implements java.util.RandomAccess {
    /** The rows that a workbook stores as numbers. */
    final BitSet stored = new BitSet(0);

    /** The rows that continue a merged cell from above. */
    final BitSet repeated = new BitSet(0);

    private final StringBuilder text = new StringBuilder();
    private int[] ends = new int[16];
    private int size;

    void append(String cell, boolean isStored, boolean isRepeated) {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
        }
        if (isStored || isRepeated) {
            stored.set(size, isStored);
            repeated.set(size, isRepeated);
        }
        ends[size++] = text.append(cell).length();
    }

    TextColumn without(BitSet rows) {
        TextColumn kept = new TextColumn();
        for (int row = rows.nextClearBit(0); row < size; row = rows.nextClearBit(row + 1)) {
            kept.append(get(row), stored.get(row), repeated.get(row));
        }
        return kept;
    }

    boolean isBlank(int row) {
        return ends[row] == start(row);
    }

    /** Returns every row that holds one of some fragments of words, and perhaps a few that hold only the start of one. */
    BitSet rowsWithAny(List<String> fragments) {
        BitSet rows = new BitSet();
        boolean letters = text.chars().anyMatch(character -> character > 'Z' || (character >= 'A' && character != 'E'));
        for (String fragment : letters ? fragments : List.<String>of()) {
            int row = 0;
            for (int at = text.indexOf(fragment); at >= 0; at = text.indexOf(fragment, ends[row])) {
                while (ends[row] <= at) {
                    row++;
                }
                rows.set(row);
            }
        }
        return rows;
    }

    /** Returns the cells as they were typed, with a blank for each stored number. */
    List<String> typed() {
        return stored.isEmpty()
                ? this
                : IntStream.range(0, size)
                        .mapToObj(row -> stored.get(row) ? "" : get(row))
                        .toList();
    }

    private int start(int row) {
        return row == 0 ? 0 : ends[row - 1];
    }

    @Override
    public String get(int row) {
        Objects.checkIndex(row, size);
        return text.substring(start(row), ends[row]);
    }

    @Override
    public int size() {
        return size;
    }
}
