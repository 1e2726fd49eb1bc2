package org.tailshare.estimators.sampling.contributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.numerics.Normal;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

/** Each figure must lie within five errors of its reference: a false-alarm rate of 2e-5 a figure. */
class MovingSurvivorSumsTest {
    private static final Map<String, Object> LINK = Map.of("lgd-link", "frye-jacobs");
    private static final double LEVEL = 0.99;
    private static final double RHO = 0.25;
    private static final double[] PDS = {0.004, 0.05, 0.05, 0.03, 0.08, 0.02, 1e-7};

    private record Loan(int obligor, double ead, double lgd) {
        double loss(double factor) {
            return ead * pdGiven(PDS[obligor] * lgd, factor) / pdGiven(PDS[obligor], factor);
        }
    }

    /** A dominant name, a borrower with three LGDs and a hedge, a hedge alone, a fixed LGD and a tiny PD. */
    private static final List<Loan> LOANS = List.of(
            new Loan(0, 3000, 0.4),
            new Loan(1, 300, 0.5),
            new Loan(1, 400, 0.1),
            new Loan(1, -80, 0.8),
            new Loan(2, 250, 0.5),
            new Loan(2, 100, 0.5),
            new Loan(3, -150, 0.6),
            new Loan(4, 90, 1),
            new Loan(5, 900, 0.15),
            new Loan(6, 700, 0.3));

    private record Outcome(double probability, double factor, int defaults, double total) {
        double loss(Loan loan) {
            return (defaults >> loan.obligor() & 1) * loan.loss(factor);
        }
    }

    private static double pdGiven(double pd, double factor) {
        return Normal.cdf((Normal.quantile(pd) - Math.sqrt(RHO) * factor) / Math.sqrt(1 - RHO));
    }

    /** Every set of defaults at every node of the factor, the largest loss first. */
    private static List<Outcome> enumerated() {
        List<Outcome> outcomes = new ArrayList<>();
        for (int node = -900; node <= 700; node++) {
            double factor = node / 100.0;
            double[] losses =
                    LOANS.stream().mapToDouble(loan -> loan.loss(factor)).toArray();
            double[] pds = Arrays.stream(PDS).map(pd -> pdGiven(pd, factor)).toArray();
            for (int defaults = 0; defaults < 1 << PDS.length; defaults++) {
                double probability = Normal.density(factor) / 100;
                for (int obligor = 0; obligor < PDS.length; obligor++) {
                    probability *= (defaults >> obligor & 1) == 1 ? pds[obligor] : 1 - pds[obligor];
                }
                double total = 0;
                for (int row = 0; row < losses.length; row++) {
                    total += (defaults >> LOANS.get(row).obligor() & 1) * losses[row];
                }
                outcomes.add(new Outcome(probability, factor, defaults, total));
            }
        }
        outcomes.sort(Comparator.comparingDouble(Outcome::total).reversed());
        return outcomes;
    }

    private static void assertAgrees(Result result, String measure, int row, double expected) {
        Figure found = Jobs.row(result, "euler", measure, "L" + row, "");
        assertThat(found.value()).as("%s of L%d", measure, row).isCloseTo(expected, within(5 * found.scenarioError()));
        assertThat(found.scenarioError()).isLessThan(0.05 * Math.abs(expected));
    }

    @Test
    void aLumpyBookAgreesWithEnumeration() {
        Table book = Jobs.table("id,obligor,ead,lgd,pd,rho", LOANS.size(), row -> {
            Loan loan = LOANS.get(row);
            return "L" + row + ",N" + loan.obligor() + "," + loan.ead() + "," + loan.lgd() + "," + PDS[loan.obligor()]
                    + "," + RHO;
        });
        Result result = Jobs.run(Jobs.gaussian(book, LINK)
                .measure("es", Map.of("level", LEVEL))
                .measure("sd", Map.of())
                .decomposition("euler", Map.of())
                .estimator("importance-sampling", Map.of("scenarios", 131_072)));
        List<Outcome> outcomes = enumerated();
        double mean = outcomes.stream()
                .mapToDouble(outcome -> outcome.probability() * outcome.total())
                .sum();
        double deviation = Math.sqrt(outcomes.stream()
                .mapToDouble(outcome -> outcome.probability() * Math.pow(outcome.total() - mean, 2))
                .sum());
        for (int row = 0; row < LOANS.size(); row++) {
            double inTail = 0;
            double covariance = 0;
            double left = 1 - LEVEL;
            for (Outcome outcome : outcomes) {
                double loss = outcome.loss(LOANS.get(row));
                double taken = Math.min(left, outcome.probability());
                left -= taken;
                inTail += taken * loss;
                covariance += outcome.probability() * loss * (outcome.total() - mean);
            }
            assertAgrees(result, "es 0.99", row, inTail / (1 - LEVEL));
            assertAgrees(result, "sd", row, covariance / deviation);
        }
    }

    /** Takes kinds of loan as ead, lgd and pd, each as so many rows of so many borrowers. */
    private static Job byKind(int rows, int count, String... kinds) {
        Table book = Jobs.table("id,kind,count,ead,lgd,pd,rho", rows * kinds.length, row -> {
            String[] kind = kinds[row % kinds.length].split(",", 2);
            return row + ",K" + row % kinds.length + "," + count + "," + count * Integer.parseInt(kind[0]) + ","
                    + kind[1] + ",0.2";
        });
        return Jobs.gaussian(book, LINK)
                .measure("es", Map.of("level", 0.999))
                .measure("var", Map.of("level", 0.999))
                .measure("haezendonck", Map.of("level", 0.99))
                .decomposition("euler", Map.of("by", "kind"))
                .estimator("importance-sampling", Map.of("scenarios", 32_768));
    }

    /** Pools are split by trials instead. An LGD of 2% moves far beyond its usual span, and one weight bends. */
    @Test
    void manyLoansAgreeWithTheSameAsPools() {
        String[] kinds = {"10,0.5,0.01", "300,0.02,0.01", "25,0.3,0.002", "-4,0.6,0.005"};
        Result singles = Jobs.run(byKind(300, 1, kinds));
        Jobs.assertAddsUp(singles);
        Jobs.assertAgree(singles, Jobs.run(byKind(1, 300, kinds)));
    }

    /**
     * Every loan is a group of its own, so stand-ins serve. The covariance with the loss is one integral over the
     * factor.
     */
    @Test
    void loansThatAllDifferAgreeWithQuadrature() {
        int loans = 600;
        double[] eads = IntStream.range(0, loans)
                .mapToDouble(row -> row == 0 ? 200 : 1 + row % 7)
                .toArray();
        double[] lgds = IntStream.range(0, loans)
                .mapToDouble(row -> 0.4 + 0.3 * Math.sin(row))
                .toArray();
        double[] pds = IntStream.range(0, loans)
                .mapToDouble(row -> 0.02 + 0.01 * Math.cos(row * row))
                .toArray();
        Table book = Jobs.table(
                "id,ead,lgd,pd,rho",
                loans,
                row -> "L" + row + "," + eads[row] + "," + lgds[row] + "," + pds[row] + "," + RHO);

        Result result = Jobs.run(Jobs.gaussian(book, LINK)
                .measure("sd", Map.of())
                .decomposition("euler", Map.of())
                .estimator("importance-sampling", Map.of("scenarios", 131_072)));

        double mean = IntStream.range(0, loans)
                .mapToDouble(row -> eads[row] * lgds[row] * pds[row])
                .sum();
        double[] covariances = new double[loans];
        for (int node = -160; node <= 160; node++) {
            double factor = node / 20.0;
            double[] means = IntStream.range(0, loans)
                    .mapToDouble(row -> eads[row] * pdGiven(pds[row] * lgds[row], factor))
                    .toArray();
            double total = Arrays.stream(means).sum();
            for (int row = 0; row < loans; row++) {
                double others = total - means[row] + means[row] / pdGiven(pds[row], factor) - mean;
                covariances[row] += Normal.density(factor) / 20 * means[row] * others;
            }
        }
        double deviation = Math.sqrt(Arrays.stream(covariances).sum());
        for (int row = 0; row < loans; row++) {
            assertAgrees(result, "sd", row, covariances[row] / deviation);
        }
    }
}
