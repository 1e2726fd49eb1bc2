package org.tailshare.estimators.sampling.contributions;

import java.util.stream.IntStream;
import org.tailshare.estimators.sampling.distribution.WeightCurves;

/** One task's contributions of positions, to which each outcome adds its losses times their price. One thread uses it. */
final class Credits {
    /** As [row][position]. */
    final double[][] sums;

    /** By row, how many times an integrated outcome counts; and the rows where it does. */
    final double[] multiples;

    private final int[] open;
    private final ContributionPass pass;
    private final WeightCurves curves;

    Credits(ContributionPass pass, int batch, int positions) {
        this.pass = pass;
        curves = pass.rows.curves;
        sums = new double[pass.rows.size][positions];
        multiples = pass.rows.multiples(batch);
        open = IntStream.range(0, sums.length).filter(row -> multiples[row] > 0).toArray();
    }

    /** Adds the loss that a position was drawn with. */
    void addDrawn(int position, double part, double loss, double probability) {
        if (part != 0) {
            int piece = curves.piece(loss);
            int before = pass.price == Price.EULER ? piece : curves.piece(loss - part);
            for (int row = 0; row < sums.length; row++) {
                sums[row][position] +=
                        probability * part * pass.price.of(curves, row, piece, loss, before, loss - part);
            }
        }
    }

    /** Adds an outcome in which some positions lose some parts, and the book a total. A pool's one member always has Euler's price. */
    void add(int[] positions, double[] parts, int size, boolean isPool, double total, double probability) {
        add(positions, parts, size, isPool, total, probability, open, 0, -1);
    }

    /** Adds under some rows only what the price of a member's outcome exceeds the weight of the drawn loss by. */
    void addChange(Outcomes.Member own, double total, double probability, int[] rows, double drawn, int piece) {
        add(own.positions, own.parts, own.size, own.count != 1, total, probability, rows, drawn, piece);
    }

    private void add(
            int[] positions,
            double[] parts,
            int size,
            boolean isPool,
            double total,
            double probability,
            int[] rows,
            double drawn,
            int piece) {
        int there = curves.piece(total);
        for (int at = 0; at < size; at++) {
            if (parts[at] == 0 || (pass.groups.length > 0 && pass.groups[positions[at]] < 0)) {
                continue;
            }
            double without = pass.price == Price.EULER || isPool ? total : total - ofGroup(positions, parts, size, at);
            int before = without == total ? there : curves.piece(without);
            double amount = probability * parts[at];
            int position = positions[at];
            for (int row : rows) {
                double weight = without == total
                        ? curves.weight(there, row, total)
                        : curves.mean(row, there, total, before, without);
                sums[row][position] +=
                        amount * multiples[row] * (piece < 0 ? weight : weight - curves.weight(piece, row, drawn));
            }
        }
    }

    /** Returns what all the parts lose that are in the group of one. */
    private double ofGroup(int[] positions, double[] parts, int size, int one) {
        double sum = 0;
        for (int at = 0; at < size; at++) {
            sum += parts[at] != 0 && pass.groups[positions[at]] == pass.groups[positions[one]] ? parts[at] : 0;
        }
        return sum;
    }
}
