package org.tailshare.numerics.units;

import java.util.Arrays;
import org.tailshare.api.Losses;

/** Roots' losses in a block of scenarios, which come obligor by obligor and are read scenario by scenario. One thread uses it. */
final class Entries {
    /** By scenario, its last entry or −1. */
    private final int[] last;

    /** For each entry its root, its event, and the entry before it in its scenario. */
    private int[] fields = new int[3 * 64];

    private double[] amounts = new double[64];
    private int size;

    Entries(int scenarios) {
        last = new int[scenarios];
        Arrays.fill(last, -1);
    }

    void add(int scenario, int root, int event, double amount) {
        if (size == amounts.length) {
            amounts = Arrays.copyOf(amounts, 2 * size);
            fields = Arrays.copyOf(fields, 6 * size);
        }
        fields[3 * size] = root;
        fields[3 * size + 1] = event;
        fields[3 * size + 2] = last[scenario];
        amounts[size] = amount;
        last[scenario] = size++;
    }

    void addTo(Losses losses, int scenario) {
        for (int entry = last[scenario]; entry >= 0; entry = fields[3 * entry + 2]) {
            losses.strike(fields[3 * entry], fields[3 * entry + 1], amounts[entry]);
        }
    }
}
