package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.distribution.WeightCurves;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.Numbering;
import org.tailshare.numerics.units.KeyedBook;

/** What a pass would give some groups if nothing were integrated out. It has the same mean, so it serves as a control. One thread uses it. */
public final class DrawnPrices {
    private final ContributionPass pass;

    /** By listed position: the place of its group, and its cell or −1. */
    private final int[] groupOf;

    private final int[] cellOf;

    /** By cell: its loss in the scenario in hand, and what one default costs if it may have many. */
    private final double[] losses;

    private final double[] steps;

    /** As [measure][group][batch]. */
    private final double[][][] sums;

    /** Takes each group's positions. They are listed one group after another. */
    public DrawnPrices(ContributionPass pass, List<int[]> groups) {
        this.pass = pass;
        int[] positions = groups.stream().flatMapToInt(Arrays::stream).toArray();
        groupOf = IntStream.range(0, groups.size())
                .flatMap(group -> Arrays.stream(groups.get(group)).map(any -> group))
                .toArray();
        Numbering<Integer> cells = new Numbering<>();
        cellOf = Arrays.stream(positions)
                .map(position -> pass.cell(position) < 0 ? -1 : cells.add(pass.cell(position)))
                .toArray();
        losses = new double[cells.values().size()];
        steps = new double[losses.length];
        KeyedBook book = pass.book;
        for (int at = 0; at < positions.length; at++) {
            int root = book.book.root(positions[at]);
            int obligor = book.obligorOf(root);
            if (cellOf[at] >= 0 && !pass.isWhole(positions[at]) && obligor >= 0 && !book.isSingle(obligor)) {
                steps[cellOf[at]] += book.share(root) * book.units(obligor).amount(book.book.row(root), 0);
            }
        }
        sums = new double[pass.rows.measures][groups.size()][BatchSchedule.BATCHES];
    }

    /** Adds a scenario, given the listed positions' losses and the book's. */
    public void add(Losses drawn, double loss, double probability, int batch) {
        WeightCurves curves = pass.rows.curves;
        int piece = curves.piece(loss);
        for (int entry = 0; entry < drawn.size(); entry++) {
            if (cellOf[drawn.position(entry)] >= 0) {
                losses[cellOf[drawn.position(entry)]] += drawn.amount(entry);
            }
        }
        for (int entry = 0; entry < drawn.size(); entry++) {
            int cell = cellOf[drawn.position(entry)];
            double without = loss - (cell < 0 ? 0 : steps[cell] != 0 ? steps[cell] : losses[cell]);
            int before = curves.piece(without);
            for (int measure = 0; measure < sums.length; measure++) {
                sums[measure][groupOf[drawn.position(entry)]][batch] += BatchSchedule.BATCHES
                        * probability
                        * drawn.amount(entry)
                        * pass.price.of(curves, measure, piece, loss, before, without);
            }
        }
        for (int entry = 0; entry < drawn.size(); entry++) {
            if (cellOf[drawn.position(entry)] >= 0) {
                losses[cellOf[drawn.position(entry)]] = 0;
            }
        }
    }

    /** Returns a group's figure, without the body's weight. */
    public Sampled of(int measure, int group) {
        return Sampled.ofBatches(sums[measure][group]);
    }
}
