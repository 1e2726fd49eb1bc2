package org.tailshare.api;

import java.util.Arrays;

/**
 * The losses of one scenario: a list of (position, amount) entries, in which a position may appear more than once. One
 * thread uses it.
 */
public final class Losses {
    private int[] positions = new int[256];
    private double[] amounts = new double[256];
    private int size;
    private double total;

    /** Creates an empty list. */
    public Losses() {}

    /** Adds to the loss of a position. */
    public void add(int position, double amount) {
        if (size == positions.length) {
            positions = Arrays.copyOf(positions, 2 * size);
            amounts = Arrays.copyOf(amounts, 2 * size);
        }
        positions[size] = position;
        amounts[size++] = amount;
        total += amount;
    }

    /** Empties the list for the next scenario. */
    public void clear() {
        size = 0;
        total = 0;
    }

    /** Returns the number of entries. */
    public int size() {
        return size;
    }

    /** Returns the position of an entry. */
    public int position(int entry) {
        return positions[entry];
    }

    /** Returns the amount of an entry. */
    public double amount(int entry) {
        return amounts[entry];
    }

    /** Returns the portfolio's loss. */
    public double total() {
        return total;
    }
}
