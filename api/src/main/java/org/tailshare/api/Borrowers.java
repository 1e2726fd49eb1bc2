package org.tailshare.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which rows of a portfolio belong to one borrower. Immutable.
 *
 * <p>Rows with the same text in the column {@code obligor} are one borrower. A row without one stands alone under its
 * {@code id}, and other rows join it only by giving that id as their obligor. An id that could be a row number, a whole
 * number up to the count of rows, is never joined.
 */
public final class Borrowers {
    private static final String OBLIGOR = "obligor";
    private static final String ID = "id";

    private final int[] numbers;
    private final int[] firstRows;
    private final List<String> ids;
    private final List<String> given;
    private final BitSet namedLikeAnother = new BitSet();

    private Borrowers(Table portfolio) {
        ids = portfolio.text(ID);
        if (!portfolio.has(OBLIGOR)) {
            given = Collections.nCopies(ids.size(), "");
            numbers = IntStream.range(0, ids.size()).toArray();
            firstRows = numbers;
            return;
        }
        given = portfolio.text(OBLIGOR);
        numbers = new int[ids.size()];
        Map<String, Integer> byName = new HashMap<>();
        int[] first = new int[numbers.length];
        int count = 0;
        BitSet numbered = new BitSet();
        for (int row = 0; row < numbers.length; row++) {
            String name = given.get(row);
            if (name.isEmpty()) {
                name = ids.get(row);
                numbered.set(row, couldBeRowNumber(name));
            }
            Integer known = numbered.get(row) ? null : byName.putIfAbsent(name, count);
            numbers[row] = known == null ? count : known;
            if (known == null) {
                first[count++] = row;
            }
        }
        firstRows = Arrays.copyOf(first, count);
        numbered.stream().filter(row -> byName.containsKey(ids.get(row))).forEach(namedLikeAnother::set);
    }

    /** Returns the borrowers of a portfolio that has the column {@code id}. */
    public static Borrowers of(Table portfolio) {
        return new Borrowers(portfolio);
    }

    private boolean couldBeRowNumber(String id) {
        return !id.isEmpty()
                && id.length() < 10
                && id.chars().allMatch(digit -> digit >= '0' && digit <= '9')
                && Integer.parseInt(id) <= numbers.length;
    }

    /** Returns the number of borrowers. They are numbered from 0, in the order of their first rows. */
    public int size() {
        return firstRows.length;
    }

    /** Returns the number of a row's borrower. */
    public int ofRow(int row) {
        return numbers[row];
    }

    /** Returns a borrower's first row. */
    public int firstRow(int borrower) {
        return firstRows[borrower];
    }

    /** Returns a borrower's name: its obligor, or else its id, which is marked if another borrower has that name. */
    public String name(int borrower) {
        int row = firstRows[borrower];
        String name = given.get(row);
        return !name.isEmpty() ? name : ids.get(row) + (namedLikeAnother.get(row) ? " (no obligor)" : "");
    }
}
