package org.tailshare.decompositions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.decompositions.GuaranteedBook.givenX;
import static org.tailshare.decompositions.GuaranteedBook.givenY;
import static org.tailshare.decompositions.GuaranteedBook.mean;
import static org.tailshare.decompositions.GuaranteedBook.shortfall;
import static org.tailshare.decompositions.GuaranteedBook.systematic;

import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Figure;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;
import org.tailshare.testing.PassThroughModel;

/** Every attribution of a wrapped book, against enumeration and quadrature. */
class WrappedAttributionTest {
    private static final GuaranteedBook BOOK = new GuaranteedBook();
    private static final DoubleBinaryOperator LOSS = GuaranteedBook::systematic;

    private static Job job(int scenarios) {
        return Job.of(GuaranteedBook.table())
                .estimator("importance-sampling", Map.of("scenarios", scenarios))
                .measure("es", Map.of("level", GuaranteedBook.LEVEL, "label", "es"));
    }

    private static Result run(Job job) {
        Result result =
                PassThroughModel.run(job, Map.of("name", "gaussian", "factor-correlation", GuaranteedBook.CORRELATION));
        Jobs.assertAddsUp(result);
        return result;
    }

    /** An error as large as the figure would let anything pass. */
    private static void assertRow(Result result, String table, String part, String driver, double expected) {
        Figure found = Jobs.row(result, table, "es", part, driver);
        Jobs.assertAgree(table + " " + part + " " + driver, found, Figure.of(expected));
        assertThat(found.standardError().orElse(0))
                .isLessThan(0.01 * result.risk("es").value());
    }

    private static double slope(double x, double y, double alongX, double alongY) {
        double step = 1e-4;
        return (systematic(x + step * alongX, y + step * alongY) - systematic(x - step * alongX, y - step * alongY))
                / (2 * step);
    }

    @Test
    void hoeffdingsTermsAreRightWholeSharedAndByDesk() {
        Result result = run(job(65_536)
                .decomposition("hoeffding", Map.of())
                .decomposition("hoeffding", Map.of("share-interactions", true, "label", "shared"))
                .decomposition("hoeffding", Map.of("order", 1, "label", "cut"))
                .decomposition("hoeffding", Map.of("by", "desk")));
        double expected = mean(LOSS);
        double ofX = BOOK.contribution((x, y) -> givenX(LOSS, x)) - expected;
        double ofY = BOOK.contribution((x, y) -> givenY(LOSS, y)) - expected;
        double joint = BOOK.contribution(LOSS) - ofX - ofY - expected;
        Map.of("(expected loss)", expected, "X", ofX, "Y", ofY, "X+Y", joint)
                .forEach((driver, value) -> assertRow(result, "hoeffding", "", driver, value));
        assertRow(result, "shared", "", "X", ofX + joint / 2);
        assertRow(result, "cut", "", "(residual)", joint);
        DoubleBinaryOperator desk = GuaranteedBook::firstDesk;
        assertRow(result, "hoeffding by desk", "", "(expected loss)", expected);
        assertRow(result, "hoeffding by desk", "First", "(expected loss)", mean(desk));
        assertRow(result, "hoeffding by desk", "First", "Y", BOOK.contribution((x, y) -> givenY(desk, y)) - mean(desk));
    }

    @Test
    void theExpectedLossIsAllInItsOwnRowWithItsError() {
        Result result =
                run(job(4096).measure("el", Map.of()).measure("sd", Map.of()).decomposition("hoeffding", Map.of()));
        Figure row = Jobs.row(result, "hoeffding", "el", "", "(expected loss)");
        assertThat(row.value()).isCloseTo(result.risk("el").value(), within(1e-9));
        assertThat(row.scenarioError()).isPositive();
        assertThat(Jobs.value(result, "hoeffding", "el", "", "X")).isCloseTo(0, within(1e-9));
        Jobs.assertAgree("sd", Jobs.row(result, "hoeffding", "sd", "", "(expected loss)"), Figure.of(0));
    }

    @Test
    void theMethodsThatMoveFactorsAreRight() {
        Result result = run(job(131_072)
                .decomposition("frozen-margins", Map.of())
                .decomposition("taylor", Map.of())
                .decomposition("sensitivity", Map.of())
                .decomposition("time-slices", Map.of("steps", 1))
                .decomposition("time-slices", Map.of("steps", 1, "method", "derivative", "label", "slopes")));
        double start = systematic(0, 0);
        double frozen = BOOK.contribution((x, y) -> systematic(x, 0) - start);
        double taylor = BOOK.contribution((x, y) -> slope(0, 0, x, 0));
        assertRow(result, "frozen-margins", "", "X", frozen);
        assertRow(result, "taylor", "", "X", taylor);
        assertRow(result, "sensitivity", "", "X", BOOK.contribution((x, y) -> slope(x, y, x, 0)));
        assertRow(result, "sensitivity", "", "Y", BOOK.contribution((x, y) -> slope(x, y, 0, y)));
        assertRow(result, "time-slices", "", "(start)", start);
        assertRow(result, "time-slices", "", "X", frozen);
        assertRow(result, "slopes", "", "X", taylor);
    }

    /** Half way, a bridge to z is z / 2 plus half of an independent copy of the factors. */
    @Test
    void aPathKeepsItsRandomNumbers() {
        Result result = run(job(65_536).decomposition("time-slices", Map.of("steps", 2)));
        double spread = Math.sqrt(1 - GuaranteedBook.CORRELATION * GuaranteedBook.CORRELATION);
        double[] nodes = {-2.856970013873, -1.355626179974, 0, 1.355626179974, 2.856970013873};
        double[] masses = {0.011257411328, 0.222075922006, 0.533333333333, 0.222075922006, 0.011257411328};
        assertRow(result, "time-slices", "", "X", BOOK.contribution((x, y) -> {
            double sum = 0;
            for (int i = 0; i < nodes.length; i++) {
                for (int j = 0; j < nodes.length; j++) {
                    double midX = (x + nodes[i]) / 2;
                    double midY = (y + GuaranteedBook.CORRELATION * nodes[i] + spread * nodes[j]) / 2;
                    sum += masses[i]
                            * masses[j]
                            * (systematic(midX, 0) - systematic(0, 0) + systematic(x, midY) - systematic(midX, midY));
                }
            }
            return sum;
        }));
    }

    @Test
    void theRisksOfProjectionsAreRightAndSaidToBeApproximate() {
        Result result = run(job(8192)
                .decomposition("factor-stand-alone", Map.of())
                .decomposition("factor-incremental", Map.of())
                .decomposition("factor-shapley", Map.of()));
        double ofX = shortfall((x, y) -> givenX(LOSS, x), 1);
        double ofY = shortfall((y, x) -> givenY(LOSS, y), 1);
        double ofBoth = shortfall(LOSS, 100);
        assertRow(result, "factor-stand-alone", "", "X", ofX);
        assertRow(result, "factor-stand-alone", "", "Y", ofY);
        assertRow(result, "factor-incremental", "", "X", ofBoth - ofY);
        assertRow(result, "factor-shapley", "", "(expected loss)", mean(LOSS));
        assertRow(result, "factor-shapley", "", "X", (ofX - mean(LOSS) + ofBoth - ofY) / 2);
        assertThat(result.notes()).anyMatch(note -> note.contains("mean of draws"));
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("not reliable"));
    }
}
