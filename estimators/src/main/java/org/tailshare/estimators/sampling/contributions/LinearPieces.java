package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.numerics.Vectors;

/** Fits lines to a weight that varies smoothly, by least squares, always splitting the piece that fits worst. */
final class LinearPieces {
    private static final int MOST_PIECES = 24;
    /** A weight this far below the largest counts as none. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A line from a loss on. */
    record Piece(double from, double height, double slope) {}

    /** A weighted regression of the weight on the loss over some atoms, updated by West's (1979) method. */
    private final class Line {
        int from = Integer.MAX_VALUE;
        int to;
        double mass;
        double meanLoss;
        double meanWeight;
        double lossSquares;
        double products;
        double weightSquares;

        Line add(int atom) {
            from = Math.min(from, atom);
            to = Math.max(to, atom + 1);
            double share = loss.probability(atom) / (mass + loss.probability(atom));
            double across = loss.loss(atom) - meanLoss;
            double up = w[atom] - meanWeight;
            lossSquares += mass * share * across * across;
            products += mass * share * across * up;
            weightSquares += mass * share * up * up;
            mass += loss.probability(atom);
            meanLoss += share * across;
            meanWeight += share * up;
            return this;
        }

        double slope() {
            return lossSquares > 0 ? products / lossSquares : 0;
        }

        double at(double x) {
            return meanWeight + slope() * (x - meanLoss);
        }

        double residual() {
            return Math.max(0, weightSquares * (1 - 1e-12) - slope() * products);
        }
    }

    private final Distribution loss;
    private final double[] w;

    private LinearPieces(Distribution loss, double[] w) {
        this.loss = loss;
        this.w = w;
    }

    /** Returns a point between two atoms that is off any lattice, and so safe from rounding in a sum. */
    static double edge(double before, double after) {
        // 0.382 is the golden section, (3 − √5) / 2, to three digits.
        return after - 0.382 * (after - before);
    }

    /** Returns the pieces from where the weight leaves its first value. */
    static List<Piece> fit(Distribution loss, double[] w, IntToDoubleFunction least) {
        double largest =
                Arrays.stream(w).map(weight -> Math.abs(weight - w[0])).max().orElseThrow();
        int first = IntStream.range(1, w.length)
                .filter(atom -> Math.abs(w[atom] - w[0]) > NEGLIGIBLE * largest)
                .findFirst()
                .orElseThrow();
        List<Line> lines = new LinearPieces(loss, w).lines(first);
        List<Piece> pieces = new ArrayList<>();
        for (Line line : lines) {
            double before = loss.loss(line.from - 1);
            double after = least.applyAsDouble(line.from);
            double root = line.meanLoss + (w[0] - line.meanWeight) / line.slope();
            double from = pieces.isEmpty() && root > before && root < after
                    ? root
                    : Math.max(edge(before, after), after - spacing(loss, line));
            // Beyond its atoms a line goes on flat, so that it cannot run wild in a gap.
            if (!pieces.isEmpty()) {
                Line previous = lines.get(lines.indexOf(line) - 1);
                if (from - before > 8 * spacing(loss, previous)) {
                    pieces.add(new Piece(before + spacing(loss, previous), previous.at(before), 0));
                }
            }
            pieces.add(new Piece(from, line.at(from), line.slope()));
        }
        if (lines.size() > 1) { // Only a weight that is one line can be trusted to go on as one.
            double end = loss.loss(w.length - 1);
            pieces.add(new Piece(
                    end + spacing(loss, lines.get(lines.size() - 1)),
                    lines.get(lines.size() - 1).at(end),
                    0));
        }
        return pieces;
    }

    /** A line is not carried further into a gap than its atoms lie apart. */
    private static double spacing(Distribution loss, Line line) {
        return Math.max(
                0.382 * (loss.loss(line.to - 1) - loss.loss(line.from)) / (line.to - line.from),
                1e-10 * Math.abs(loss.loss(line.to - 1)) + Double.MIN_NORMAL);
    }

    private List<Line> lines(int first) {
        List<Line> lines = new ArrayList<>(List.of(line(first, w.length)));
        while (lines.size() < MOST_PIECES) {
            int[] worst = Vectors.highest(
                    1,
                    lines.stream()
                            .mapToDouble(line -> line.to - line.from > 2 ? line.residual() : 0)
                            .toArray());
            if (worst.length == 0) {
                break;
            }
            Line split = lines.remove(worst[0]);
            int at = bestSplit(split);
            lines.addAll(worst[0], List.of(line(split.from, at), line(at, split.to)));
        }
        return lines;
    }

    private Line line(int from, int to) {
        Line line = new Line();
        IntStream.range(from, to).forEach(line::add);
        return line;
    }

    private int bestSplit(Line whole) {
        double[] residuals = new double[whole.to - whole.from];
        Line left = new Line();
        Line right = new Line();
        for (int i = 1; i < residuals.length; i++) {
            residuals[i] += left.add(whole.from + i - 1).residual();
            residuals[residuals.length - i] += right.add(whole.to - i).residual();
        }
        return whole.from
                + IntStream.range(1, residuals.length)
                        .reduce((best, other) -> residuals[other] < residuals[best] ? other : best)
                        .orElseThrow();
    }
}
