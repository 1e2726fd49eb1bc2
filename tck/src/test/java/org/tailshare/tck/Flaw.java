package org.tailshare.tck;

import java.util.Arrays;
import org.tailshare.api.Plugin;

/**
 * A deliberately broken plugin.
 *
 * @param rule the number of the rule that it must fail
 * @param remedy words that the failure's message must hold
 */
record Flaw(String rule, String what, String remedy, Plugin plugin) {
    static double[] scaled(double[] values, double factor) {
        Arrays.setAll(values, i -> factor * values[i]);
        return values;
    }

    /** Swaps the first two entries, which keeps the sum. */
    static double[] swapped(double[] values) {
        double first = values[0];
        values[0] = values[1];
        values[1] = first;
        return values;
    }
}
