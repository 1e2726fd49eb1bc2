package org.tailshare.runner.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Workers;

class ThreadsTest {
    /** Not associative, so that any other tree gives another answer. */
    private static double[] merge(double[] left, double[] right) {
        return new double[] {Math.sin(left[0]) + 2 * right[0]};
    }

    @Property(seed = "1", tries = 60)
    void mergesInTheSameTreeOnAnyNumberOfThreads(
            @ForAll @IntRange(min = 1, max = 300) int tasks, @ForAll @IntRange(min = 1, max = 5) int threads) {
        IntFunction<double[]> task = number -> new double[] {number};
        assertThat(new Threads(threads, (stage, done, total) -> {}).fold("", tasks, task, ThreadsTest::merge))
                .isEqualTo(Workers.SEQUENTIAL.fold("", tasks, task, ThreadsTest::merge));
    }

    @Property(seed = "1", tries = 30)
    void gatherKeepsEachResultWhateverItsLength(@ForAll @IntRange(min = 1, max = 40) int tasks) {
        IntFunction<double[]> task = number ->
                IntStream.range(number, number + number % 3).asDoubleStream().toArray();
        double[][] expected = IntStream.range(0, tasks).mapToObj(task).toArray(double[][]::new);
        assertThat(Workers.SEQUENTIAL.gather("", tasks, task)).isDeepEqualTo(expected);
        assertThat(new Threads(2).gather("", tasks, task)).isDeepEqualTo(expected);
    }

    @Test
    void aFailingTaskStopsTheRest() {
        AtomicInteger started = new AtomicInteger();
        IntFunction<double[]> task = number -> new double[] {started.incrementAndGet(), Math.floorDiv(1, number)};
        assertThatThrownBy(() -> new Threads(1, (stage, done, total) -> {}).fold("", 100, task, ThreadsTest::merge))
                .isInstanceOf(ArithmeticException.class);
        assertThat(started).hasValue(1);
    }
}
