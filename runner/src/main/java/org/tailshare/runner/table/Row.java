package org.tailshare.runner.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of a file that is not blank. Cells come without surrounding spaces. The sets are never changed.
 *
 * @param line the line on which it starts
 * @param stored the cells that a workbook stores as numbers
 * @param repeated the cells that continue a merged cell: from above with its text, or from the left as blanks
 * @param sums whether a formula in it adds up other rows
 */
record Row(int line, List<String> cells, BitSet stored, BitSet repeated, boolean hidden, boolean sums) {
    private static final BitSet NONE = new BitSet(0);

    Row(int line, List<String> cells) {
        this(line, cells, NONE, NONE, false, false);
    }

    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    IntStream filled() {
        return IntStream.range(0, cells.size())
                .filter(index -> !cells.get(index).isEmpty());
    }

    /** Returns the first text of the row's own. */
    String label() {
        for (int index = 0; index < cells.size(); index++) {
            if (!cells.get(index).isEmpty() && !repeated.get(index)) {
                return cells.get(index);
            }
        }
        return "";
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(Numerals::isNumber);
    }

    boolean hasPlainNumber() {
        for (String cell : cells) {
            if (Numerals.isPlain(cell)) {
                return true;
            }
        }
        return false;
    }
}
