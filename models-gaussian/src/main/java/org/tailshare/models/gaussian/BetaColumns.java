package org.tailshare.models.gaussian;

import org.jspecify.annotations.Nullable;

/**
 * The loadings that a portfolio's beta columns give. Most cells are zero, so they are gathered column by column, in the order
 * in which they lie in memory.
 */
final class BetaColumns {
    private final boolean[] anyGiven;
    private final int[] sizes;
    private final int[][] factors;
    private final double[][] values;

    /** Takes the cells as [column][row], with NaN for a blank, and each column's factor in increasing order. */
    BetaColumns(int rows, int[] factorOfColumn, double[][] cells) {
        anyGiven = new boolean[rows];
        sizes = new int[rows];
        factors = new int[rows][];
        values = new double[rows][];
        for (double[] column : cells) {
            count(column);
        }
        for (int column = cells.length - 1; column >= 0; column--) {
            prepend(factorOfColumn[column], cells[column]);
        }
    }

    private void count(double[] column) {
        for (int row = 0; row < column.length; row++) {
            anyGiven[row] |= !Double.isNaN(column[row]);
            sizes[row] += Math.abs(column[row]) > 0 ? 1 : 0;
        }
    }

    private void prepend(int factor, double[] column) {
        for (int row = 0; row < column.length; row++) {
            if (Math.abs(column[row]) > 0) {
                if (factors[row] == null) {
                    factors[row] = new int[sizes[row]];
                    values[row] = new double[sizes[row]];
                }
                int at = --sizes[row];
                factors[row][at] = factor;
                values[row][at] = column[row];
            }
        }
    }

    /** Returns a row's loadings, or null if all its cells are blank. */
    @Nullable
    Loading of(int row) {
        return !anyGiven[row] ? null : factors[row] == null ? Loadings.NONE : Loading.of(factors[row], values[row]);
    }
}
