package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.Figure;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/** A sampled value, with how far each batch alone would move it. The array is never changed. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Sampled(double value, double[] deviations) {
    public static Sampled exact(double value) {
        return new Sampled(value, new double[BatchSchedule.BATCHES]);
    }

    /** Returns the mean of the batches' own values. */
    public static Sampled ofBatches(double[] batches) {
        double mean = Arrays.stream(batches).sum() / batches.length;
        return new Sampled(mean, Arrays.stream(batches).map(own -> own - mean).toArray());
    }

    /** Reads some of the values that {@link #packed} wrote. */
    public static List<Sampled> unpacked(double[] packed, int first, int count) {
        int size = BatchSchedule.BATCHES + 1;
        return IntStream.range(first, first + count)
                .mapToObj(at ->
                        new Sampled(packed[at * size], Arrays.copyOfRange(packed, at * size + 1, (at + 1) * size)))
                .toList();
    }

    /** Returns [measure][loss], given each loss's risks. */
    public static Figure[][] figures(int losses, int measures, IntFunction<List<Sampled>> risks) {
        Figure[][] figures = new Figure[measures][losses];
        for (int at = 0; at < losses; at++) {
            List<Sampled> own = risks.apply(at);
            for (int measure = 0; measure < measures; measure++) {
                figures[measure][at] = own.get(measure).figure();
            }
        }
        return figures;
    }

    /** Returns some values as a task's result. */
    public static double[] packed(List<Sampled> values) {
        return Vectors.flatten(values.stream()
                .map(own -> Vectors.concatenate(new double[] {own.value}, own.deviations))
                .toArray(double[][]::new));
    }

    public Sampled plus(double multiple, Sampled other) {
        return new Sampled(value + multiple * other.value, Vectors.plus(deviations, multiple, other.deviations));
    }

    public double error() {
        double sum = 0;
        double squares = 0;
        for (double deviation : deviations) {
            sum += deviation;
            squares += deviation * deviation;
        }
        int batches = deviations.length;
        return Math.sqrt(Math.max(0, squares - sum * sum / batches) / (batches - 1) / batches);
    }

    /**
     * Returns this value with at least some error. What is added follows the value itself, so it cancels only against the very same
     * figure: which side of a step two similar losses fall on is not shared.
     */
    public Sampled atLeast(double least) {
        double error = least > 0 ? error() : 0;
        if (least <= error) {
            return this;
        }
        RandomStream random = new RandomStream(Double.doubleToLongBits(value), Double.doubleToLongBits(least));
        double[] noise = DoubleStream.generate(random::nextGaussian)
                .limit(deviations.length)
                .toArray();
        double scale = Math.sqrt(least * least - error * error) / new Sampled(0, noise).error();
        Sampled wider = new Sampled(value, Vectors.plus(deviations, scale, noise));
        return new Sampled(value, Vectors.times(least / wider.error(), wider.deviations));
    }

    public Figure figure() {
        if (error() == 0) {
            return Figure.of(value, 0);
        }
        double[] batches = deviations.clone();
        for (int batch = 0; batch < batches.length; batch++) {
            batches[batch] += value;
        }
        return Figure.ofBatches(value, batches);
    }
}
