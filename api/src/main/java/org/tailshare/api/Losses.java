package org.tailshare.api;

import java.util.Arrays;

/**
 * The losses of one scenario: a list of (position, amount) entries, in which a position may appear more than once. One
 * thread uses it.
 */
public final class Losses {
    /** Stands for the event of an entry that states none, and of a position that nothing struck. */
    public static final int NO_EVENT = -1;

    private int[] positions = new int[256];
    private int[] events = new int[256];
    private double[] amounts = new double[256];
    private int size;
    private double total;

    /** Creates an empty list. */
    public Losses() {}

    /** Adds to the loss of a position. */
    public void add(int position, double amount) {
        strike(position, NO_EVENT, amount);
    }

    /**
     * Adds to the loss of a position, and states the event behind it for a {@link Wrapper} to see. Event 0 is default, and
     * the others are numbered as in {@link ConditionalLosses}.
     */
    public void strike(int position, int event, double amount) {
        if (size == positions.length) {
            grow();
        }
        positions[size] = position;
        events[size] = event;
        amounts[size++] = amount;
        total += amount;
    }

    private void grow() {
        events = Arrays.copyOf(events, 2 * size);
        positions = Arrays.copyOf(positions, 2 * size);
        amounts = Arrays.copyOf(amounts, 2 * size);
    }

    void replaceWith(Losses other) {
        if (positions.length < other.size) {
            positions = new int[other.positions.length];
            events = new int[positions.length];
            amounts = new double[positions.length];
        }
        size = other.size;
        total = other.total;
        System.arraycopy(other.positions, 0, positions, 0, size);
        System.arraycopy(other.events, 0, events, 0, size);
        System.arraycopy(other.amounts, 0, amounts, 0, size);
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

    /** Returns the event that an entry states, or {@link #NO_EVENT}. */
    public int event(int entry) {
        return events[entry];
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
