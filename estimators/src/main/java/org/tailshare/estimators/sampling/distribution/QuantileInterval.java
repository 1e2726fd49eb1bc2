package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * A sample's quantile with its error, after Woodruff (1952): the batches give the error of the tail's probability, and
 * the whole sample turns that into money. Unlike the spread of the batches' own quantiles, this sees a step or a gap
 * only if the level is within sampling error of it.
 *
 * <p>With e the error of the probability, the standard error at level α is (VaR(α + 2e) − VaR(α − 2e)) / 4, or more
 * beside a step.
 */
public final class QuantileInterval {
    /** A step counts as far as this many errors from the level. */
    private static final int REACH = 4;

    private static final double UNLIKELY = 5e-4;

    public final double value;
    private final Distribution loss;
    private final double level;
    /** The errors of P(L > value), which must be too low if the quantile is, and of P(L ≥ value). */
    private final double errorAbove;

    private final double errorFrom;
    /** By batch, the deviation of its tail's probability, scaled to a standard error of 1. */
    private final double[] pattern;

    QuantileInterval(
            Distribution loss, EmpiricalDistribution whole, List<EmpiricalDistribution> batches, double level) {
        this.loss = loss;
        this.level = level;
        int atom = loss.quantileAtom(level);
        value = loss.loss(atom);
        double next = atom + 1 < loss.size() ? whole.least(atom + 1) : Double.POSITIVE_INFINITY;
        double[] above = batches.stream()
                .mapToDouble(batch -> batch.probabilityFrom(next))
                .toArray();
        double[] from = batches.stream()
                .mapToDouble(batch -> batch.probabilityFrom(whole.least(atom)))
                .toArray();
        errorAbove = Figure.ofBatches(0, above).scenarioError();
        errorFrom = Figure.ofBatches(0, from).scenarioError();
        double[] both = Vectors.plus(above, 1, from);
        double mean = Arrays.stream(both).average().orElseThrow();
        double error = Figure.ofBatches(0, both).scenarioError();
        // Which side of a step two similar losses fall on is not shared, so their errors must not cancel in a
        // difference.
        int turn = step().isPresent() ? Math.floorMod(Double.hashCode(mean), both.length) : 0;
        pattern = IntStream.range(0, both.length)
                .mapToDouble(batch -> error == 0 ? 0 : (both[(batch + turn) % both.length] - mean) / error)
                .toArray();
    }

    /** Returns the level at which the sample has the true quantile, if its tail is too light by some errors. */
    double levelAt(double errors) {
        double tail = 1 - level;
        return 1
                - Math.max(
                        tail / 100,
                        Math.min(tail + 0.99 * level, tail - errors * (errors > 0 ? errorAbove : errorFrom)));
    }

    private double quantileAt(double errors) {
        return loss.loss(loss.quantileAtom(levelAt(errors)));
    }

    /** Returns the standard error of the tail's probability. */
    public double probabilityError() {
        return Math.max(errorAbove, errorFrom);
    }

    public double standardError() {
        return Math.max((quantileAt(2) - quantileAt(-2)) / 4, jump(errors -> quantileAt(errors) - value));
    }

    /**
     * Returns the standard error that covers a jump in some figure, given its change if the tail is off by some errors.
     * A jump k errors away happens no more often than a normal error of k, so it counts as about k + 1 of them.
     */
    private double jump(DoubleUnaryOperator change) {
        return IntStream.rangeClosed(-REACH, REACH)
                .filter(errors -> errors != 0)
                .mapToDouble(errors -> Math.abs(change.applyAsDouble(errors)) / (Math.abs(errors) + 0.9))
                .max()
                .orElseThrow();
    }

    /** Returns the error that covers a step, or 0 if there is none, given a figure's change as the tail is scaled. */
    public double stepError(DoubleUnaryOperator change) {
        return step().isEmpty() ? 0 : jump(errors -> change.applyAsDouble((1 - level) / (1 - levelAt(errors))));
    }

    /** Returns the losses on both sides of a step, if one makes up much of what the quantile may be. */
    public Optional<double[]> step() {
        int from = loss.quantileAtom(levelAt(-3));
        int to = loss.quantileAtom(levelAt(3));
        double width = loss.loss(to) - loss.loss(from);
        return IntStream.range(from, to)
                .filter(atom -> loss.loss(atom + 1) - loss.loss(atom) > 0.3 * width)
                .boxed()
                .min(Comparator.comparingDouble(atom -> Math.abs(loss.probabilityAbove(atom) - (1 - level))))
                .map(atom -> new double[] {loss.loss(atom), loss.loss(atom + 1)});
    }

    /**
     * Returns whether the density about the quantile has teeth or gaps. A figure may then change much more within the
     * quantile's error than it does on average over the batches' far wider errors.
     */
    public boolean isUneven() {
        return !QuantileBandwidth.isEven(
                loss, level, Math.max(Double.MIN_NORMAL, 0.04 * QuantileBandwidth.tailScale(loss, level)));
    }

    /** Returns the factors on the tail's probabilities that span what they may be, which is about four standard errors. */
    public double[] span() {
        return new double[] {(1 - level) / (1 - levelAt(-2.3)), (1 - level) / (1 - levelAt(2.3))};
    }

    /** Another atom that the quantile may be, and how many errors away a normal variable lies as often. */
    public record Rival(double loss, double errors) {}

    /** Returns the likeliest other atom, unless it is very unlikely. */
    public Optional<Rival> rival() {
        int from = loss.quantileAtom(levelAt(-REACH));
        DoubleUnaryOperator passed =
                above -> Normal.cdf((above - (1 - level)) / (above < 1 - level ? errorAbove : errorFrom));
        double[] chances = IntStream.rangeClosed(from, loss.quantileAtom(levelAt(REACH)))
                .mapToDouble(atom -> loss.loss(atom) == value
                        ? 0
                        : passed.applyAsDouble(loss.probabilityAbove(atom) + loss.probability(atom))
                                - passed.applyAsDouble(loss.probabilityAbove(atom)))
                .map(chance -> chance > UNLIKELY ? chance : 0)
                .toArray();
        return Arrays.stream(Vectors.highest(1, chances))
                .mapToObj(place -> new Rival(loss.loss(from + place), Math.max(1, -Normal.quantile(chances[place]))))
                .findFirst();
    }

    /** Returns a distribution with the probabilities from a little below a level on multiplied, and the body's to match. */
    public static Distribution withTailScaled(Distribution loss, double level, double asked) {
        int from = Math.max(1, loss.quantileAtom(Math.max(level / 2, 1 - 2 * (1 - level))));
        double tail = loss.probabilityAbove(from - 1);
        double scale = Math.min(asked, (1 + tail) / 2 / tail);
        return Distribution.sampled(
                IntStream.range(0, loss.size()).mapToDouble(loss::loss).toArray(),
                IntStream.range(0, loss.size())
                        .mapToDouble(atom ->
                                loss.probability(atom) * (atom < from ? (1 - scale * tail) / (1 - tail) : scale))
                        .toArray(),
                loss::sampleSize);
    }

    /** Returns a figure followed by one value for each batch, which move with the tail and have a given standard error. */
    public double[] replicates(double figure, double standardError) {
        return Vectors.concatenate(
                new double[] {figure},
                Arrays.stream(pattern)
                        .map(deviation -> figure + standardError * deviation)
                        .toArray());
    }
}
