package org.tailshare.runner.table;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

    /** By decimal mark and unit. The amounts are read to find totals, and again for the model. */
    private final Map<List<Object>, double[]> parsed = new HashMap<>();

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
        String all = text.toString();
        boolean[] present = new boolean[1 << Byte.SIZE];
        for (int at = 0; at < all.length(); at++) {
            present[all.charAt(at) % present.length] = true;
        }
        for (String fragment : fragments) {
            if (!fragment.chars().allMatch(character -> present[character % present.length])) {
                continue;
            }
            int row = 0;
            for (int at = all.indexOf(fragment); at >= 0; at = all.indexOf(fragment, ends[row])) {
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

    /** Returns the numbers of a finished column, with NaN where there is none. The array is never changed. */
    double[] numbers(boolean decimalComma, int shift) {
        return parsed.computeIfAbsent(List.of(decimalComma, shift), any -> {
            double[] numbers = new double[size];
            Arrays.setAll(numbers, row -> Numerals.parse(get(row), decimalComma && !stored.get(row), shift));
            return numbers;
        });
    }

    private int start(int row) {
        return row == 0 ? 0 : ends[row - 1];
    }

    /** A table of loadings is nearly all zeros, which share one string. */
    @Override
    public String get(int row) {
        Objects.checkIndex(row, size);
        int start = start(row);
        return ends[row] == start + 1 && text.charAt(start) == '0' ? "0" : text.substring(start, ends[row]);
    }

    @Override
    public int size() {
        return size;
    }
}
