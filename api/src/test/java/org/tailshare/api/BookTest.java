package org.tailshare.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BookTest {
    private static final List<String> NAMES = List.of("A", "B", "C");
    private static final int ROWS = 5;

    /** Row i loses i + 1 times one factor's value, and has defaulted if that is below zero. The factors alone decide a scenario. */
    private record Linear(List<String> names) implements BoundModel, Projections {
        @Override
        public int positions() {
            return ROWS;
        }

        @Override
        public Factors factors() {
            return Factors.independent(names);
        }

        @Override
        public boolean statesEvents() {
            return true;
        }

        @Override
        public Sampler sampler() {
            return (factors, random, losses) -> IntStream.range(0, ROWS).forEach(row -> {
                double value = factors[row % names.size()];
                losses.strike(row, value < 0 ? 0 : 1, (row + 1) * value);
            });
        }

        @Override
        public BitSet support(int position) {
            return bits(position % names.size());
        }

        @Override
        public Function<BitSet, FactorFunction> project(int[] positions) {
            return given -> (factors, values) -> Arrays.setAll(
                    values,
                    s -> Arrays.stream(positions)
                            .filter(row -> given.get(row % names.size()))
                            .mapToDouble(row -> (row + 1) * factors[row % names.size()][s])
                            .sum());
        }
    }

    private static BitSet bits(int... set) {
        BitSet bits = new BitSet();
        Arrays.stream(set).forEach(bits::set);
        return bits;
    }

    /** Up to two wrappers, whose shares and rules read events, losses and factors. */
    private static BoundModel model(Random random, List<String> names) {
        BoundModel model = new Linear(names);
        for (int layer = random.nextInt(3); layer > 0; layer--) {
            Wrapper wrapper = new Wrapper(model);
            for (int row = 0; row < ROWS; row++) {
                int factor = random.nextInt(names.size());
                int[] source = {(row + 1 + random.nextInt(ROWS - 1)) % ROWS};
                switch (random.nextInt(4)) {
                    case 0 -> wrapper.change(row, new int[0], Wrapper.Rule.share(random.nextInt(3) / 4.0));
                    case 1 -> wrapper.change(row, source, seen -> seen.sourceDefaulted(0) ? seen.loss() : 0);
                    case 2 -> wrapper.change(row, source, seen -> Math.min(seen.lossOfSources(), seen.factor(factor)));
                    default -> {}
                }
            }
            model = wrapper.build();
        }
        return model;
    }

    private static double[] draw(BoundModel model, double... factors) {
        Losses losses = new Losses();
        model.sampler().draw(factors, new SplittableRandom(1), losses);
        double[] byPosition = new double[model.positions()];
        IntStream.range(0, losses.size()).forEach(entry -> byPosition[losses.position(entry)] += losses.amount(entry));
        assertThat(losses.total()).isCloseTo(Arrays.stream(byPosition).sum(), within(1e-12));
        return byPosition;
    }

    private static double[] numbers(Random random, int size) {
        return random.doubles(size, -2, 2).toArray();
    }

    private static int[] shuffled(Random random, int size) {
        List<Integer> order = IntStream.range(0, size).boxed().collect(Collectors.toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private static double[] picked(double[] values, int[] at) {
        return Arrays.stream(at).mapToDouble(i -> values[i]).toArray();
    }

    private static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private static void assertSame(double[] found, double... expected) {
        assertThat(found).containsExactly(expected, within(1e-12));
    }

    /** A is fixed, and B and C swap places. */
    private static Book stressed(Book book) {
        return book.given(
                Factors.independent(List.of("C", "B")), new int[] {-1, 1, 0}, new double[] {-2, -1, 0}, new double[] {
                    0, 0.8, 1
                });
    }

    @Property(tries = 300, seed = "1")
    void aSumHasEachBooksLossesOnTheFactorsOfTheSameName(@ForAll long seed) {
        Random random = new Random(seed);
        BoundModel first = model(random, NAMES);
        BoundModel second = model(random, List.of("c", "A"));
        double[] z = numbers(random, 3);
        assertSame(draw(Book.of(first).plus(Book.of(second)), z), joined(draw(first, z), draw(second, z[2], z[0])));
    }

    @Property(tries = 300, seed = "1")
    void otherFactorsAndAStressReachBothTheModelsAndTheRules(@ForAll long seed) {
        Random random = new Random(seed);
        BoundModel model = model(random, List.of("B", "A"));
        Book wider = Book.of(model).over(Factors.independent(NAMES));
        double[] z = numbers(random, 3);
        assertSame(draw(wider, z), draw(model, z[1], z[0]));
        assertSame(draw(stressed(wider), z[0], z[1]), draw(model, -1 + 0.8 * z[1], -2));
    }

    @Property(tries = 300, seed = "1")
    void aScaleChangesOnlyItsOwnPosition(@ForAll long seed) {
        Random random = new Random(seed);
        BoundModel model = model(random, NAMES);
        double[] scales = random.ints(ROWS, -1, 3).asDoubleStream().toArray();
        double[] z = numbers(random, 3);
        double[] expected = draw(model, z);
        Arrays.setAll(expected, row -> scales[row] * scales[row] * expected[row]);
        assertSame(draw(Book.of(model).scaled(scales).scaled(scales), z), expected);
    }

    @Property(tries = 300, seed = "1")
    void aSelectionAndTheRestAddUpToTheBook(@ForAll long seed) {
        Random random = new Random(seed);
        Book book = Book.of(model(random, NAMES));
        int[] order = shuffled(random, ROWS);
        int split = random.nextInt(ROWS + 1);
        double[] z = numbers(random, 3);
        Book parts = book.select(Arrays.copyOf(order, split)).plus(book.select(Arrays.copyOfRange(order, split, ROWS)));
        assertSame(draw(parts, z), picked(draw(book, z), order));
    }

    @Property(tries = 300, seed = "1")
    void theOperationsCommute(@ForAll long seed) {
        Random random = new Random(seed);
        Book first = Book.of(model(random, NAMES));
        Book second = Book.of(model(random, NAMES));
        double[] own = numbers(random, ROWS);
        double[] others = numbers(random, ROWS);
        int[] some = Arrays.copyOf(shuffled(random, 2 * ROWS), 4);
        double[] z = numbers(random, 2);
        assertSame(
                draw(stressed(first.plus(second).select(some)).scaled(picked(joined(own, others), some)), z),
                draw(
                        stressed(first.scaled(own))
                                .plus(stressed(second).scaled(others))
                                .select(some),
                        z));
    }

    @Test
    void aRuleReadsWhatAScaledPositionLoses() {
        Book scaled = Book.of(new Linear(NAMES)).scaled(new double[] {2, 0, 1, 1, 1});
        BoundModel wrapped = new Wrapper(scaled)
                .change(4, new int[] {0, 1}, seen -> seen.lossOfSources() + (seen.sourceDefaulted(1) ? 100 : 0))
                .build();
        assertSame(draw(wrapped, 3, -1, 1), 6, 0, 3, 12, 106);
        assertThat(Book.of(wrapped).sources(4)).containsExactly(0, 1, 4);
        assertThat(Book.of(wrapped).select(new int[] {4}).roots()).isEqualTo(3);
    }

    @Test
    void theWrappersOfTwoBooksTossTheirOwnCoins() {
        Book tossing = Book.of(new Wrapper(new Linear(NAMES))
                .change(0, new int[0], seen -> seen.uniform(1))
                .change(1, new int[0], seen -> seen.uniform(1))
                .build());
        double[] losses = draw(tossing.plus(tossing), 0, 0, 0);
        assertThat(losses[0]).isEqualTo(losses[1]).isNotEqualTo(losses[ROWS]);
    }

    @Test
    void projectionsFollowScalesAndAStressButNoRule() {
        Book plain = Book.of(new Linear(NAMES));
        Projections projections = stressed(plain.scaled(new double[] {1, 2, 3, 0, 1}))
                .capability(Projections.class)
                .orElseThrow();
        double[] value = new double[1];
        projections.project(new int[] {0, 1, 2, 3}).apply(bits(0, 1)).evaluate(new double[][] {{1}, {5}}, value);
        assertSame(value, -2 + 2 * 2 * (-1 + 0.8 * 5) + 3 * 3);
        assertThat(projections.support(0)).isEqualTo(bits());
        assertThat(projections.support(2)).isEqualTo(bits(0));
        assertThat(new Wrapper(plain).change(0, new int[0], seen -> 1).build().capability(Projections.class))
                .isEmpty();
    }

    /** The model would give the mean of B as 0, since it knows nothing of A. */
    @Test
    void aModelThatLacksAStressedFactorLosesItsProjections() {
        Book partial = Book.of(new Linear(List.of("B", "C"))).over(Factors.independent(NAMES));
        assertThat(stressed(partial).capability(Projections.class)).isEmpty();
        assertThat(stressed(partial)
                        .over(Factors.independent(List.of("B", "C")))
                        .capability(Projections.class))
                .isEmpty();
    }

    @Test
    void mistakesAreRefused() {
        Book book = Book.of(new Linear(NAMES));
        assertThatThrownBy(() -> book.scaled(new double[2])).hasMessageContaining("one finite multiple");
        assertThatThrownBy(() -> book.scaled(new double[] {1, 1, 1, 1, Double.NaN}))
                .hasMessageContaining("one finite multiple");
        assertThatThrownBy(() -> book.given(Factors.NONE, new int[] {-1, -1, 0}, new double[3], new double[3]))
                .hasMessageContaining("free factors");
    }
}
