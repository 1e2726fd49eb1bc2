package org.tailshare.decompositions;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.tailshare.api.Factors;
import org.tailshare.api.Table;
import org.tailshare.testing.Jobs;

/**
 * Five loans in two correlated sectors, solved by listing every set of defaults on a grid of the factors. Loan 0 is lost only if loan
 * 3 defaults too, and loan 2 also bears half of what loan 1 loses.
 */
final class GuaranteedBook {
    static final double CORRELATION = 0.4;
    static final double LEVEL = 0.95;

    private static final double RHO = 0.3;
    private static final double[] EAD = {400, 130, 90, 55, 172};
    private static final double[] PD = {0.08, 0.05, 0.06, 0.1, 0.03};
    private static final int[] SECTOR = {0, 0, 1, 1, 1};
    private static final double SPREAD = Math.sqrt(1 - CORRELATION * CORRELATION);
    private static final double[] NODES =
            IntStream.rangeClosed(-24, 24).mapToDouble(node -> node / 4.0).toArray();

    /** By set of defaults, the weight of ES. */
    private final double[] weights = new double[1 << EAD.length];

    GuaranteedBook() {
        TreeMap<Double, Double> atoms = new TreeMap<>(Comparator.reverseOrder());
        for (int set = 0; set < weights.length; set++) {
            int defaults = set;
            atoms.merge(loss(set), mean((x, y) -> chance(defaults, x, y)), Double::sum);
        }
        double left = 1 - LEVEL;
        for (Map.Entry<Double, Double> atom : atoms.entrySet()) {
            double taken = Math.min(left, atom.getValue());
            left -= taken;
            for (int set = 0; set < weights.length; set++) {
                weights[set] += loss(set) == atom.getKey() ? taken / atom.getValue() / (1 - LEVEL) : 0;
            }
        }
    }

    static Table table() {
        return Jobs.table(
                "id,desk,ead,lgd,pd,rho,sector,guarantor,backs",
                EAD.length,
                row -> String.join(
                        ",",
                        "L" + row,
                        row < 2 ? "First" : "Second",
                        EAD[row] + ",1," + PD[row] + "," + RHO,
                        SECTOR[row] == 0 ? "X" : "Y",
                        row == 0 ? "L3" : "",
                        row == 2 ? "L1" : ""));
    }

    private static double loss(int set) {
        double[] own = IntStream.range(0, EAD.length)
                .mapToDouble(loan -> (set >> loan & 1) * EAD[loan])
                .toArray();
        return (own[3] > 0 ? own[0] : 0) + 1.5 * own[1] + own[2] + own[3] + own[4];
    }

    private static double pd(int loan, double x, double y) {
        return Factors.probability(
                (Factors.quantile(PD[loan]) - Math.sqrt(RHO) * (SECTOR[loan] == 0 ? x : y)) / Math.sqrt(1 - RHO));
    }

    private static double chance(int set, double x, double y) {
        double chance = 1;
        for (int loan = 0; loan < EAD.length; loan++) {
            chance *= (set >> loan & 1) == 1 ? pd(loan, x, y) : 1 - pd(loan, x, y);
        }
        return chance;
    }

    /** Returns what the first desk expects to lose, given both factors. */
    static double firstDesk(double x, double y) {
        return EAD[0] * pd(0, x, y) * pd(3, x, y) + EAD[1] * pd(1, x, y);
    }

    static double systematic(double x, double y) {
        return firstDesk(x, y)
                + EAD[1] / 2 * pd(1, x, y)
                + EAD[2] * pd(2, x, y)
                + EAD[3] * pd(3, x, y)
                + EAD[4] * pd(4, x, y);
    }

    private static double density(double value) {
        return Math.exp(-value * value / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Returns a function's mean given its first argument. */
    static double givenX(DoubleBinaryOperator function, double x) {
        return Arrays.stream(NODES)
                .map(other -> density(other) / 4 * function.applyAsDouble(x, CORRELATION * x + SPREAD * other))
                .sum();
    }

    static double givenY(DoubleBinaryOperator function, double y) {
        return givenX((first, second) -> function.applyAsDouble(second, first), y);
    }

    static double mean(DoubleBinaryOperator function) {
        return Arrays.stream(NODES)
                .map(x -> density(x) / 4 * givenX(function, x))
                .sum();
    }

    /** Returns E[function · w(L)] under ES. */
    double contribution(DoubleBinaryOperator function) {
        return mean((x, y) -> function.applyAsDouble(x, y)
                * IntStream.range(0, weights.length)
                        .mapToDouble(set -> weights[set] == 0 ? 0 : weights[set] * chance(set, x, y))
                        .sum());
    }

    /** Returns the ES of a function, from the centres of a fine grid. */
    static double shortfall(DoubleBinaryOperator function, int cellsAcross) {
        int along = 1200;
        double[][] atoms = new double[along * cellsAcross][];
        Arrays.setAll(atoms, cell -> {
            double x = 12.0 * (cell % along + 0.5) / along - 6;
            double other = 12.0 * (Math.floorDiv(cell, along) + 0.5) / cellsAcross - 6;
            return new double[] {
                function.applyAsDouble(x, CORRELATION * x + SPREAD * other), density(x) * density(other)
            };
        });
        Arrays.sort(atoms, Comparator.comparingDouble(atom -> -atom[0]));
        double tail =
                (1 - LEVEL) * Arrays.stream(atoms).mapToDouble(atom -> atom[1]).sum();
        double left = tail;
        double sum = 0;
        for (double[] atom : atoms) {
            sum += atom[0] * Math.min(left, atom[1]);
            left -= Math.min(left, atom[1]);
        }
        return sum / tail;
    }
}
