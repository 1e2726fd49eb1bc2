package org.tailshare.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    @Property(seed = "1")
    void aLevelOnAStepTakesTheLowerAtom(
            @ForAll @IntRange(min = 2, max = 5000) int size, @ForAll @IntRange(max = 5000) int pick) {
        int step = 1 + pick % (size - 1);
        double[] losses = IntStream.range(0, size).asDoubleStream().toArray();
        Distribution uniform = Distribution.exact(
                losses, DoubleStream.generate(() -> 1.0 / size).limit(size).toArray());
        assertThat(uniform.quantileAtom((double) step / size)).isEqualTo(step - 1);
        assertThat(uniform.quantileAtom((double) step / size + 1e-10)).isEqualTo(step);
    }

    @Test
    void misuseFailsAtOnce() {
        Table table = Table.of("book", List.of("name", "beta.A"), List.of(List.of("a", 1)));
        assertThatThrownBy(() -> Figure.ofBatches(1, new double[] {1})).hasMessageContaining("two batches");
        assertThatThrownBy(() -> Range.closed(2, 1)).hasMessageContaining("cannot run");
        assertThatThrownBy(() -> Column.text("name", "").numbers(table)).hasMessageContaining("text");
        assertThatThrownBy(() ->
                        Column.number("beta.", Range.FINITE, "").optional().numbers(table))
                .hasMessageContaining("family");
        assertThatThrownBy(() -> Workers.SEQUENTIAL.sum("", 0, task -> new double[1]))
                .hasMessageContaining("at least one");
        assertThatThrownBy(() -> Workers.SEQUENTIAL.sum("", 2, double[]::new)).hasMessageContaining("cannot be added");
    }

    @Test
    void aDistributionRefusesWhatIsNotOne() {
        assertThatThrownBy(() -> Distribution.exact(new double[] {1, 1}, new double[] {0.5, 0.5}))
                .hasMessageContaining("increasing");
        assertThatThrownBy(() -> Distribution.exact(new double[] {Double.NaN}, new double[] {1}))
                .hasMessageContaining("finite");
        assertThatThrownBy(() -> Distribution.exact(new double[] {1, 2}, new double[] {0.5, 0.4}))
                .hasMessageContaining("add up");
    }

    @ParameterizedTest
    @CsvSource({
        "0,0.5",
        "1,0.8413447460685429",
        "-1.96,0.024997895148220435",
        "-2,0.022750131948179195",
        "-10,7.619853024160527e-24"
    })
    void factorProbabilityIsTheNormalDistributionFunction(double value, double published) {
        assertThat(Factors.probability(value)).isCloseTo(published, withinPercentage(1e-11));
    }

    @Test
    void errorsOfCommonBatchesCancelAndOthersAddInQuadrature() {
        Figure figure = Figure.ofBatches(2, new double[] {1, 3});
        assertThat(figure.standardError()).hasValue(1);
        assertThat(figure.combine(Figure.ofBatches(7, new double[] {6, 8}), (a, b) -> b - a))
                .isEqualTo(Figure.of(5, 0));
        assertThat(Figure.of(1, 3).combine(Figure.of(2, 4), Double::sum).standardError())
                .hasValueCloseTo(5.0, within(1e-9));
        assertThat(Figure.of(1).combine(Figure.of(2), Double::sum).standardError())
                .isEmpty();
    }
}
