package org.tailshare.estimators.sampling.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.Vectors;

/**
 * Other distributions that a sample might as well have given, one for each batch. Each moves the probabilities 1/√32 of the way to
 * that batch's own, which is as far as they are in error. So a measure's spread over them is its standard error, with no appeal to
 * smoothness. Atoms are merged where no level is near, since every measure is worked out 33 times.
 */
final class Replicates {
    /** A merged atom holds at most this share of the probability between it and the nearest level or end. */
    private static final double COARSENESS = 0.05;

    private static final double STEP = 1 / Math.sqrt(BatchSchedule.BATCHES);

    /** The sample's own distribution on the merged atoms. */
    final Distribution centre;

    private final double[] losses;

    /** As [batch][merged atom], the batch's own probabilities. */
    private final double[][] ofBatches;

    private final List<Distribution> moved = new ArrayList<>();

    /** Takes the levels to resolve, and the widest range of losses that may become one atom. */
    Replicates(SampledLoss sample, double[] levels, double widest) {
        Distribution loss = sample.distribution;
        int[] mergedInto = new int[loss.size()];
        double[] masses = new double[loss.size()];
        double[] excesses = new double[loss.size()];
        double[] firsts = new double[loss.size()];
        int last = -1;
        for (int atom = 0; atom < mergedInto.length; atom++) {
            double above = loss.probabilityAbove(atom);
            double room = Math.min(above, 1 - above);
            for (double level : levels) {
                room = Math.min(room, Math.abs(above - (1 - level)));
            }
            if (last < 0
                    || masses[last] + loss.probability(atom) > COARSENESS * room
                    || loss.loss(atom) - firsts[last] > widest) {
                firsts[++last] = loss.loss(atom);
            }
            mergedInto[atom] = last;
            masses[last] += loss.probability(atom);
            excesses[last] += loss.probability(atom) * (loss.loss(atom) - firsts[last]);
        }
        losses = new double[last + 1];
        Arrays.setAll(losses, atom -> firsts[atom] + excesses[atom] / masses[atom]);
        double[] probabilities = Arrays.copyOf(masses, losses.length);
        centre = Distribution.sampled(losses, probabilities, loss::sampleSize);
        ofBatches = sample.batches.stream()
                .map(bins -> probabilities(sample, bins, mergedInto))
                .toArray(double[][]::new);
        for (double[] own : ofBatches) {
            moved.add(Distribution.sampled(
                    losses, Vectors.plus(Vectors.times(1 - STEP, probabilities), STEP, own), loss::sampleSize));
        }
    }

    /** A batch's ratios miss their mean of 1 in the heavy scenarios of the body, so that is where they are put right. */
    private double[] probabilities(SampledLoss sample, double[] bins, int[] mergedInto) {
        double[] masses = new double[losses.length];
        double[] squares = new double[losses.length];
        for (int at = 0; at < bins.length; at += LossBins.STRIDE) {
            int atom = Math.max(0, sample.atoms.atom(bins[at + LossBins.LEAST]));
            double unit = sample.atoms.unit(atom) * BatchSchedule.BATCHES;
            masses[mergedInto[atom]] += unit * bins[at + LossBins.MASS];
            squares[mergedInto[atom]] += unit * unit * bins[at + LossBins.SQUARES];
        }
        double slope =
                (1 - Arrays.stream(masses).sum()) / Arrays.stream(squares).sum();
        for (int atom = 0; atom < masses.length; atom++) {
            masses[atom] = Math.max(0, masses[atom] + slope * squares[atom]);
        }
        return Vectors.times(1 / Arrays.stream(masses).sum(), masses);
    }

    /** Returns what each batch adds to a figure, given the figure on a distribution with a batch's number, or −1 for the centre. */
    double[] deviations(ToDoubleBiFunction<Distribution, Integer> figure) {
        double atCentre = figure.applyAsDouble(centre, -1);
        double[] deviations = new double[moved.size()];
        Arrays.setAll(deviations, batch -> (figure.applyAsDouble(moved.get(batch), batch) - atCentre) / STEP);
        return deviations;
    }

    /** Returns the value of some other sampled figure that goes with a batch's distribution. */
    static double alongside(double value, double[] deviations, int batch) {
        return batch < 0 ? value : value + STEP * deviations[batch];
    }

    /** Returns each batch's mean of a function of the merged atoms. */
    double[] means(double[] values) {
        return Arrays.stream(ofBatches)
                .mapToDouble(own -> Vectors.dot(own, values))
                .toArray();
    }
}
