package org.tailshare.benchmarks.calibration.units;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.tailshare.numerics.Normal;

/** What a default costs. The formulas are those of docs/models.md and docs/horizon.md. */
interface Severity {
    /** Returns the law of some loans' whole loss given their index, on a lattice with some points to a unit of money. */
    DoubleFunction<Law> laws(Loans loans, int points);

    Map<String, Object> cells();

    /** Returns the exposure of a loan of size 1. */
    default double exposure() {
        return 1;
    }

    private static Law defaults(Loans loans, double index) {
        double chance = loans.chance(loans.pd(), index);
        return new Law(0, new double[] {1 - chance, chance}).copies(loans.count());
    }

    /** Returns the LGDs at which a distribution function is wanted: two Gauss points in each cell of the lattice. */
    private static double[] gaussPoints(int cells) {
        return IntStream.range(0, 2 * cells)
                .mapToDouble(point -> (Math.floor(point / 2.0) + 0.5 + (point % 2 - 0.5) / Math.sqrt(3)) / cells)
                .toArray();
    }

    /**
     * Takes the LGD's distribution function at those points. Differences of its means over the cells share each loss between
     * two lattice points. That keeps the mean, and adds 1/6 to the variance, which a second difference takes off again.
     */
    private static Law randomLosses(Loans loans, double index, double[] below) {
        int cells = below.length / 2;
        double[] shared = new double[cells + 1];
        double before = 0;
        for (int k = 0; k <= cells; k++) {
            double mean = k == cells ? 1 : (below[2 * k] + below[2 * k + 1]) / 2;
            shared[k] = mean - before;
            before = mean;
        }
        double[] masses = shared.clone();
        for (int k = 1; k < cells; k++) {
            masses[k - 1] -= shared[k] / 12;
            masses[k] += shared[k] / 6;
            masses[k + 1] -= shared[k] / 12;
        }
        double chance = loans.chance(loans.pd(), index);
        return Law.mixture(List.of(Law.ZERO, new Law(0, masses)), 1 - chance, chance)
                .copies(loans.count());
    }

    private static double concentration(double lgd, double deviation) {
        return lgd * (1 - lgd) / (deviation * deviation) - 1;
    }

    /** A loan loses its size. */
    record Fixed() implements Severity {
        @Override
        public DoubleFunction<Law> laws(Loans loans, int points) {
            return index -> defaults(loans, index).times(loans.size() * points);
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("lgd", 0.5);
        }

        @Override
        public double exposure() {
            return 2;
        }
    }

    /** The link of Frye and Jacobs, with a beta variable about it unless the deviation is 0. */
    record Linked(double lgd, double deviation) implements Severity {
        @Override
        public DoubleFunction<Law> laws(Loans loans, int points) {
            double[] lgds = gaussPoints(loans.size() * points);
            return index -> {
                double mean = loans.chance(loans.pd() * lgd, index) / loans.chance(loans.pd(), index);
                if (deviation == 0) {
                    return defaults(loans, index).times(mean * loans.size() * points);
                }
                double sum = concentration(lgd, deviation);
                return randomLosses(
                        loans,
                        index,
                        Arrays.stream(lgds)
                                .map(x -> Beta.regularizedBeta(x, mean * sum, (1 - mean) * sum))
                                .toArray());
            };
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("lgd", lgd, "lgd_sd", deviation);
        }
    }

    /** A beta variable whose normal score is −√rho times the index, plus noise. */
    record Scored(double lgd, double deviation, double rho) implements Severity {
        @Override
        public DoubleFunction<Law> laws(Loans loans, int points) {
            double sum = concentration(lgd, deviation);
            double alpha = lgd * sum;
            double[] scores = Arrays.stream(gaussPoints(loans.size() * points))
                    .map(x -> x < lgd
                            ? Normal.quantile(Beta.regularizedBeta(x, alpha, sum - alpha))
                            : -Normal.quantile(Beta.regularizedBeta(1 - x, sum - alpha, alpha)))
                    .toArray();
            return index -> randomLosses(
                    loans,
                    index,
                    Arrays.stream(scores)
                            .map(score -> Normal.cdf((score + Math.sqrt(rho) * index) / Math.sqrt(1 - rho)))
                            .toArray());
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("lgd", lgd, "lgd_sd", deviation, "lgd_rho", rho);
        }
    }

    /** Periods of some years, over each of which money falls from {@code from} to {@code to}. So losses stay on a lattice. */
    record Horizon(int periods, double years, int from, int to) {
        Map<String, Object> settings() {
            return Map.of(
                    "horizon",
                    periods * years,
                    "periods",
                    periods,
                    "discount-rate",
                    Math.pow((double) from / to, 1 / years) - 1);
        }
    }

    /** A default costs the balance at the start of its period, discounted from the end. A linear loan runs for whole periods. */
    record Timed(Horizon horizon, double periodsLeft, boolean linear) implements Severity {
        private double cost(int period) {
            return (linear ? periodsLeft - period : 1)
                    * Math.pow(horizon.to(), period)
                    * Math.pow(horizon.from(), horizon.periods() - 1 - period);
        }

        @Override
        public DoubleFunction<Law> laws(Loans loans, int points) {
            return index -> {
                double[] masses = new double[(int) cost(0) + 1];
                double before = 0;
                for (int period = 0; period < Math.min(horizon.periods(), periodsLeft); period++) {
                    double years = Math.min(period + 1, periodsLeft) * horizon.years();
                    double by = loans.chance(1 - Math.pow(1 - loans.pd(), years), index);
                    masses[(int) cost(period)] += by - before;
                    before = by;
                }
                masses[0] += 1 - before;
                return new Law(0, masses).copies(loans.count()).times(loans.size() * points);
            };
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of(
                    "lgd", 0.5, "maturity", periodsLeft * horizon.years(), "repayment", linear ? "linear" : "bullet");
        }

        @Override
        public double exposure() {
            return 2 * cost(0) * horizon.from() / horizon.to();
        }
    }
}
