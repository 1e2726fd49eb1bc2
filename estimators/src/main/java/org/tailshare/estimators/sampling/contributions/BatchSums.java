package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Parts;
import org.tailshare.estimators.common.PartSums;
import org.tailshare.estimators.sampling.distribution.Perturbation;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.Vectors;

/**
 * The layout of a pass's results, which tasks hand on and merge. A cell is one part under one row.
 *
 * <p>A result begins with its batch and its number of tasks. It has the sums of every cell, of the positions, and under each row of all
 * positions together; and then each batch's gaps and totals. A complete batch gains what the errors need: each measure's cells as they
 * are, if those are few, and else their squares and their products with the {@link #drivers}.
 */
final class BatchSums {
    /** So many cells take 16 MB with their batches, which give the errors of figures that are made from several. */
    private static final int MOST_KEPT = 1 << 16;

    static final int DRIVERS = 3;
    private static final int HEADER = 2;

    final int parts;
    final boolean isKept;
    final boolean addsUp;
    final PassRows rows;
    final BatchSchedule schedule;
    private final int positions;
    private final int cells;

    /** By measure: its risk less the body's part, and how much its perturbation moves the total for each standard error. */
    final List<Sampled> excesses;

    private final double[] slopes;

    BatchSums(ContributionPass pass, BatchSchedule schedule, List<Parts> tables, boolean addsUp) {
        this.schedule = schedule;
        this.addsUp = addsUp;
        rows = pass.rows;
        parts = tables.stream().mapToInt(Parts::size).sum();
        positions = addsUp && new PartSums(tables, 0).wantsPositions() && pass.integrates()
                ? pass.book.book.positions()
                : 0;
        cells = rows.measures * parts;
        isKept = cells <= MOST_KEPT;
        SampledRisks risks = rows.risks;
        excesses = risks.measures.stream()
                .map(measure -> risks.risk(measure).plus(-measure.bodyWeight(), risks.givenMean()))
                .toList();
        risks.measures.forEach(risks::perturbation);
        slopes = IntStream.range(0, rows.measures)
                .mapToDouble(measure -> slope(measure, row -> rows.totals[row]))
                .toArray();
    }

    /** Returns how much a figure moves for each standard error of a measure's perturbation, given the figure under each row. */
    double slope(int measure, IntToDoubleFunction byRow) {
        int down = rows.perturbed[measure];
        return down < 0 ? 0 : (byRow.applyAsDouble(down + 1) - byRow.applyAsDouble(down)) / (2 * Perturbation.REACH);
    }

    private int sums() {
        return HEADER + rows.size * parts + rows.measures * positions + rows.size;
    }

    /** Returns a task's result, given its scenarios' sums, its positions as [row][position], each row's total, and the pass's share of the sample. */
    double[] open(
            int task,
            PartSums sums,
            double[][] ofPositions,
            double[] linear,
            Optional<KnownMeans> known,
            double share) {
        int batch = schedule.batch(task);
        double[] result = new double[records() + (isKept ? 0 : (1 + DRIVERS) * cells)];
        result[0] = batch;
        result[1] = 1;
        for (int row = 0; row < rows.size; row++) {
            result[sums() - rows.size + row] = sums.wantsPositions() ? Vectors.sum(ofPositions[row]) : linear[row];
        }
        double[][] whole = ofPositions.clone();
        for (int measure = 0; measure < rows.measures; measure++) {
            System.arraycopy(
                    ofPositions[measure], 0, result, HEADER + rows.size * parts + measure * positions, positions);
            result[record(batch) + measure] =
                    positions > 0 ? result[sums() - rows.size + measure] - linear[measure] : 0;
            result[record(batch) + rows.measures + measure] = linear[measure];
            double body = rows.risks.measures.get(measure).bodyWeight();
            double[] noise = body == 0
                    ? new double[0]
                    : known.map(own -> own.deviations(batch)).orElse(new double[0]);
            if (noise.length > 0) {
                whole[measure] = Vectors.plus(ofPositions[measure], share * body / schedule.tasks(), noise);
            }
        }
        if (sums.wantsPositions()) {
            sums.addPositions(whole);
        }
        sums.copyTo(result, HEADER);
        return closed(result);
    }

    double[] merge(double[] left, double[] right) {
        boolean open = left[1] < schedule.chunks();
        int added = isKept ? records() : left.length;
        for (int at = 1; at < added; at++) {
            left[at] += right[at];
        }
        if (open || !isKept) {
            return open ? closed(left) : left;
        }
        double[] both = Arrays.copyOf(left, left.length + right.length - added);
        System.arraycopy(right, added, both, left.length, right.length - added);
        return both;
    }

    private double[] closed(double[] result) {
        if (result[1] < schedule.chunks()) {
            return result;
        }
        int batch = (int) result[0];
        int end = records();
        double[] whole = isKept ? Arrays.copyOf(result, end + cells) : result;
        for (int measure = 0; measure < rows.measures; measure++) {
            double[] drivers = drivers(
                    measure, batch, result[record(batch) + measure], result[record(batch) + rows.measures + measure]);
            for (int cell = measure * parts; cell < (measure + 1) * parts; cell++) {
                double own = BatchSchedule.BATCHES * result[HEADER + cell];
                whole[end + cell] = isKept ? own : own * own;
                for (int driver = 0; driver < DRIVERS && !isKept; driver++) {
                    whole[end + (1 + driver) * cells + cell] = own * drivers[driver];
                }
            }
        }
        return whole;
    }

    /**
     * Returns what else moves a batch's contributions: its gap, the score of its perturbation, and what those leave of the error in
     * its total, which scales the weights.
     */
    private double[] drivers(int measure, int batch, double gap, double linear) {
        double score = rows.risks.perturbation(rows.risks.measures.get(measure)).scores[batch];
        return new double[] {
            BatchSchedule.BATCHES * gap,
            score,
            excesses.get(measure).deviations()[batch]
                    - (BatchSchedule.BATCHES * linear - rows.totals[measure])
                    - slopes[measure] * score
        };
    }

    /** Adds an earlier pass to the result of one over the other scenarios. Both have this layout. */
    void add(EarlierPass earlier, double[] result) {
        double share = earlier.share();
        double[] old = earlier.result().clone();
        int wholes = sums() - rows.size;
        for (int measure = 0; measure < rows.measures; measure++) {
            double score = earlier.scores()[measure];
            double whole = score * slope(measure, row -> whole(old, row));
            for (int batch = 0; batch < BatchSchedule.BATCHES; batch++) {
                old[record(batch) + rows.measures + measure] += whole / BatchSchedule.BATCHES;
            }
            for (int number = 0; number < parts && rows.perturbed[measure] >= 0; number++) {
                int part = number;
                double change = score * slope(measure, row -> sum(old, row, part));
                old[HEADER + measure * parts + part] += change;
                for (int batch = 0; batch < BatchSchedule.BATCHES; batch++) {
                    old[records() + batch * cells + measure * parts + part] += change;
                }
            }
            // A perturbation is in standard errors, which have shrunk.
            for (int row = rows.perturbed[measure]; row >= 0 && row <= rows.perturbed[measure] + 1; row++) {
                old[wholes + row] *= earlier.shrinkings()[measure];
                for (int part = 0; part < parts; part++) {
                    old[HEADER + row * parts + part] *= earlier.shrinkings()[measure];
                }
            }
        }
        Arrays.fill(old, 0, HEADER, 0);
        Vectors.addTo(result, share, old);
    }

    private int record(int batch) {
        return sums() + batch * 2 * rows.measures;
    }

    /** Returns where the batches' gaps and totals end. */
    private int records() {
        return record(BatchSchedule.BATCHES);
    }

    /** Returns a measure's drivers as [driver][batch], from the result of the whole pass. */
    double[][] drivers(double[] result, int measure) {
        double[][] all = new double[DRIVERS][BatchSchedule.BATCHES];
        for (int batch = 0; batch < BatchSchedule.BATCHES; batch++) {
            double[] own = drivers(
                    measure, batch, result[record(batch) + measure], result[record(batch) + rows.measures + measure]);
            for (int driver = 0; driver < DRIVERS; driver++) {
                all[driver][batch] = own[driver];
            }
        }
        return all;
    }

    double sum(double[] result, int row, int part) {
        return result[HEADER + row * parts + part];
    }

    /** Returns the sum of all positions under a row, or the book's if no part is made from them. */
    double whole(double[] result, int row) {
        return result[sums() - rows.size + row];
    }

    /** Returns the sum of the positions' contributions to a measure. */
    double total(double[] result, int measure) {
        return IntStream.range(0, BatchSchedule.BATCHES)
                .mapToDouble(batch -> result[record(batch) + measure] + result[record(batch) + rows.measures + measure])
                .sum();
    }

    /** Returns those contributions, if own outcomes are integrated out. */
    double[] positions(double[] result, int measure) {
        int from = HEADER + rows.size * parts + measure * positions;
        return Arrays.copyOfRange(result, from, from + positions);
    }

    /** Returns a cell's value in each batch, if they are kept. */
    double[] batches(double[] result, int measure, int part) {
        double[] values = new double[BatchSchedule.BATCHES];
        for (int batch = 0; batch < values.length; batch++) {
            values[batch] = result[records() + batch * cells + measure * parts + part];
        }
        return values;
    }

    /** Returns otherwise the sum over the batches of its square, for −1, or of its product with a driver. */
    double product(double[] result, int measure, int part, int driver) {
        return result[records() + (1 + driver) * cells + measure * parts + part];
    }
}
