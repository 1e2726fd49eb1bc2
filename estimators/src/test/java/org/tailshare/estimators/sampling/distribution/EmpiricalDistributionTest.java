package org.tailshare.estimators.sampling.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Distribution;

class EmpiricalDistributionTest {
    private static Distribution distribution(LossBins tally, double[] totals, double[] ratios) {
        return new EmpiricalDistribution(tally.bins(totals, ratios), totals.length)
                .distribution(level -> totals.length);
    }

    @Test
    void oneLossSummedInTwoOrdersIsOneAtom() {
        Distribution loss =
                distribution(LossBins.EXACT, new double[] {0.1 + 0.2, 0.3, -0.0, 0}, new double[] {1, 1, 1, 1});
        assertThat(loss.size()).isEqualTo(2);
        assertThat(loss.probability(1)).isEqualTo(0.5);
    }

    @Test
    void missingMassIsTakenFromTheHeavyScenariosAndNotFromTheTail() {
        Distribution loss =
                distribution(LossBins.EXACT, new double[] {1, 2, 3, 100}, new double[] {1.2, 1.2, 1.2, 0.004});
        assertThat(loss.probability(3)).isCloseTo(0.001, withinPercentage(0.1));
    }

    @Property(seed = "1", tries = 30)
    void binningAndMergingKeepTheMeanAndRoundLittle(@ForAll long seed) {
        double[] totals =
                new SplittableRandom(seed).doubles(50_000, 1e6, 1e6 + 1).toArray();
        double[] ones = DoubleStream.generate(() -> 1).limit(totals.length).toArray();
        LossBins tally = around(Arrays.copyOf(totals, 1000), 0.9);
        double[] merged = tally.merge(
                tally.bins(Arrays.copyOf(totals, 100), ones),
                tally.bins(Arrays.copyOfRange(totals, 100, totals.length), ones));
        Distribution binned = new EmpiricalDistribution(merged, totals.length).distribution(level -> 1);
        assertThat(binned.size()).isLessThan(totals.length);
        assertThat(binned.mean()).isCloseTo(Arrays.stream(totals).average().orElseThrow(), within(1e-7));
        assertThat(binned.loss(binned.quantileAtom(0.9)))
                .isCloseTo(Arrays.stream(totals).sorted().toArray()[44_999], within(0x1p-13));
    }

    @Test
    void theBinsStopGrowingWithTheScenarios() {
        SplittableRandom random = new SplittableRandom(1);
        Supplier<double[]> block = () -> DoubleStream.generate(() -> 1e6 * random.nextExponential())
                .limit(1 << 16)
                .toArray();
        LossBins tally = around(block.get(), 0.99);
        double[] ones = DoubleStream.generate(() -> 1).limit(1 << 16).toArray();
        double[] bins = Stream.generate(() -> tally.bins(block.get(), ones))
                .limit(32)
                .reduce(tally::merge)
                .orElseThrow();
        // Distances span under 2^8 spreads above the level, 2^4 below the median, and 2^6 from each towards the other.
        // There are 2^10 bins to a power of two.
        assertThat(bins.length / LossBins.STRIDE).isLessThan((8 + 4 + 2 * 6) << 10);
    }

    @Test
    void binsStayFineAtAQuantileThatLiesBeyondAGiant() {
        SplittableRandom random = new SplittableRandom(1);
        double[] totals = IntStream.range(0, 100_000)
                .mapToDouble(s -> (s % 20 == 0 ? 1e6 + 0.3 : 0) + random.nextInt(200))
                .toArray();
        double[] ones = DoubleStream.generate(() -> 1).limit(totals.length).toArray();
        Distribution binned = distribution(around(Arrays.copyOf(totals, 20_000), 0.99), totals, ones);
        assertThat(binned.loss(binned.quantileAtom(0.99)))
                .isEqualTo(Arrays.stream(totals).sorted().toArray()[98_999]);
    }

    private static LossBins around(double[] pilot, double level) {
        return LossBins.around(
                distribution(
                        LossBins.EXACT,
                        pilot,
                        DoubleStream.generate(() -> 1).limit(pilot.length).toArray()),
                new double[] {level});
    }
}
