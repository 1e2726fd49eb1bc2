package org.tailshare.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WrapperTest {
    /** A base whose every scenario is the same: the events as given, and a loss of 10 times the position plus 1 in each. */
    private record Scripted(List<Integer> events) implements BoundModel {
        @Override
        public int positions() {
            return events.size();
        }

        @Override
        public Factors factors() {
            return Factors.independent(List.of("Z"));
        }

        @Override
        public Sampler sampler() {
            return (factors, random, losses) -> IntStream.range(0, positions())
                    .filter(i -> events.get(i) >= 0)
                    .forEach(i -> losses.strike(i, events.get(i), 10 * (i + 1)));
        }
    }

    private static double[] draw(BoundModel model, double factor, long seed) {
        Losses losses = new Losses();
        model.sampler().draw(new double[] {factor}, new SplittableRandom(seed), losses);
        double[] byPosition = new double[model.positions()];
        IntStream.range(0, losses.size()).forEach(entry -> byPosition[losses.position(entry)] += losses.amount(entry));
        return byPosition;
    }

    @Test
    void rulesSeeTheBaseAndAnOuterWrapperSeesTheirResult() {
        BoundModel inner = new Wrapper(new Scripted(List.of(0, -1, 2)))
                .change(0, new int[0], outcome -> outcome.loss() / 2)
                .change(1, new int[] {0, 2}, outcome -> {
                    outcome.strike(outcome.sourceDefaulted(0) ? 0 : outcome.event());
                    return outcome.lossOfSources() + outcome.sourceEvent(1);
                })
                .build();
        assertThat(draw(inner, 0, 1)).containsExactly(5, 42, 30);
        BoundModel outer = new Wrapper(inner, new int[] {-1, 2, 1})
                .change(0, new int[] {2}, outcome -> outcome.sourceDefaulted(0) ? outcome.lossOfSources() + 1 : 0)
                .build();
        assertThat(draw(outer, 0, 1)).containsExactly(43, 30, 42);
        WrappedLosses wrapped = outer.capability(WrappedLosses.class).orElseThrow();
        assertThat(draw(wrapped.base(), 0, 1)).containsExactly(10, 0, 30);
        assertThat(wrapped.sources(0)).containsExactlyInAnyOrder(0, 1, 2);
        assertThat(wrapped.isChanged(1)).isFalse();
    }

    @Test
    void aRuleThatLosesWithoutAnyEventIsStillAsked() {
        BoundModel model = new Wrapper(new Scripted(List.of(-1, -1, -1)))
                .change(0, new int[0], outcome -> 7)
                .change(1, new int[0], outcome -> Math.max(0, -outcome.factor(0) - 3))
                .change(2, new int[0], outcome -> outcome.uniform(5) < 0.01 ? 1 : 0)
                .build();
        assertThat(draw(model, -4, 1)).startsWith(7, 1);
        // 200 are expected, with a deviation of 14.
        assertThat(LongStream.range(0, 20_000)
                        .mapToDouble(seed -> draw(model, 0, seed)[2])
                        .sum())
                .isBetween(130.0, 270.0);
    }

    @Test
    void onlyDefaultsAreScaledWhateverTheBase() {
        Wrapper wrapper = new Wrapper(new Scripted(List.of(0, 1)));
        IntStream.range(0, 2)
                .forEach(position ->
                        wrapper.scaleDefault(position, (z, values) -> Arrays.setAll(values, s -> -z[0][s])));
        assertThat(draw(wrapper.build(), -3, 1)).containsExactly(30, 20);
    }

    @Test
    void mistakesInBuildingAreRefused() {
        Scripted base = new Scripted(List.of(0, 0));
        assertThat(new Wrapper(base).build()).isSameAs(base);
        assertThatThrownBy(() -> new Wrapper(base, new int[] {0, 0})).hasMessageContaining("two rows");
        assertThatThrownBy(() -> new Wrapper(base, new int[] {0, -1}).change(0, new int[] {1}, outcome -> 0))
                .hasMessageContaining("lacks position 1");
        assertThatThrownBy(() ->
                        new Wrapper(base).change(0, new int[0], outcome -> 0).change(0, new int[0], outcome -> 0))
                .hasMessageContaining("already");
        assertThatThrownBy(() -> Wrapper.Rule.share(Double.NaN)).hasMessageContaining("NaN");
    }

    private static BoundModel layered(List<Integer> events) {
        Wrapper covered = new Wrapper(new Scripted(events));
        IntStream.range(1, events.size())
                .forEach(i -> covered.change(
                        i,
                        new int[] {i / 2},
                        outcome -> outcome.sourceDefaulted(0) ? outcome.loss() : outcome.loss() / 4));
        return new Wrapper(
                        covered.build(),
                        IntStream.rangeClosed(0, events.size()).map(i -> i - 1).toArray())
                .change(
                        0,
                        IntStream.rangeClosed(1, events.size()).toArray(),
                        outcome -> -Math.min(50, outcome.lossOfSources()))
                .build();
    }

    @Property(tries = 200, seed = "1")
    void anEventPutIntoAScenarioCostsWhatItWouldHaveHadItBeenDrawn(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Integer> events = new ArrayList<>(random.ints(7, -1, 2).boxed().toList());
        BoundModel model = layered(List.copyOf(events));
        WrappedLosses wrapped = model.capability(WrappedLosses.class).orElseThrow();
        Losses drawn = new Losses();
        wrapped.base().sampler().draw(new double[1], random, drawn);
        WrappedLosses.Scenario scenario = wrapped.scenario();
        scenario.start(new double[1], random, drawn);
        int mark = scenario.mark();
        for (int change = 0; change < 3; change++) {
            int position = random.nextInt(events.size());
            events.set(position, random.nextInt(-1, 2));
            scenario.set(position, events.get(position), events.get(position) < 0 ? 0 : 10 * (position + 1));
            double[] expected = draw(layered(events), 0, 1);
            assertThat(IntStream.range(0, expected.length)
                            .mapToDouble(scenario::loss)
                            .toArray())
                    .containsExactly(expected, within(1e-12));
            assertThat(scenario.total()).isCloseTo(Arrays.stream(expected).sum(), within(1e-12));
        }
        scenario.undo(mark);
        assertThat(IntStream.range(0, model.positions())
                        .mapToDouble(scenario::loss)
                        .toArray())
                .containsExactly(draw(model, 0, 1), within(1e-12));
    }

    /** A third of 72 loans is kept whole, a third in part and a third not at all. Row 0 reads every other loan. */
    private static BoundModel pooled(List<Integer> events, DoubleFunction<Wrapper.Rule> share) {
        Wrapper wrapper = new Wrapper(
                new Scripted(events),
                IntStream.rangeClosed(0, 72).map(i -> i - 1).toArray());
        IntStream.rangeClosed(25, 72).forEach(i -> wrapper.change(i, new int[0], share.apply(i <= 48 ? 0.25 : 0)));
        BoundModel inner = wrapper.change(
                        0,
                        IntStream.rangeClosed(1, 36).map(i -> 2 * i).toArray(),
                        outcome -> -Math.min(5000, outcome.lossOfSources()) + (outcome.sourceDefaulted(20) ? 3 : 0))
                .build();
        return new Wrapper(inner)
                .change(1, new int[] {26, 27}, outcome -> outcome.loss() + outcome.lossOfSources())
                .change(2, new int[0], share.apply(0.5))
                .change(28, new int[0], share.apply(0.5))
                .build();
    }

    private static double[] pooledByHand(List<Integer> events) {
        double[] losses = new double[73];
        double pool = 0;
        for (int i = 1; i <= 72; i++) {
            double whole = events.get(i - 1) < 0 ? 0 : 10 * i;
            losses[i] = whole * (i <= 24 ? 1 : i <= 48 ? 0.25 : 0);
            pool += i % 2 == 0 ? whole : 0;
        }
        losses[0] = -Math.min(5000, pool) + (events.get(41) == 0 ? 3 : 0);
        losses[1] += losses[26] + losses[27];
        losses[2] /= 2;
        losses[28] /= 2;
        return losses;
    }

    @Property(tries = 200, seed = "1")
    void manyPositionsThatAreReadAlikeKeepTheirOwnLosses(@ForAll long seed, @ForAll boolean byLambda) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Integer> events = new ArrayList<>(
                random.ints(72, -4, 2).map(event -> Math.max(-1, event)).boxed().toList());
        BoundModel model = pooled(
                List.copyOf(events), share -> byLambda ? outcome -> share * outcome.loss() : Wrapper.Rule.share(share));
        double[] drawnLosses = pooledByHand(events);
        assertThat(draw(model, 0, 1)).containsExactly(drawnLosses);

        WrappedLosses wrapped = model.capability(WrappedLosses.class).orElseThrow();
        Losses drawn = new Losses();
        wrapped.base().sampler().draw(new double[1], random, drawn);
        WrappedLosses.Scenario scenario = wrapped.scenario();
        scenario.start(new double[1], random, drawn);
        int position = random.nextInt(72);
        assertThat(scenario.loss(position)).isEqualTo(drawnLosses[position]);
        scenario.start(new double[1], random, drawn);
        int mark = scenario.mark();
        events.set(position, events.get(position) < 0 ? 0 : -1);
        scenario.set(position, events.get(position), events.get(position) < 0 ? 0 : 10 * (position + 1));
        assertThat(scenario.total())
                .isEqualTo(Arrays.stream(pooledByHand(events)).sum());
        assertThat(IntStream.range(0, 73).mapToDouble(scenario::loss).toArray())
                .containsExactly(pooledByHand(events), within(0.0));
        scenario.undo(mark);
        assertThat(IntStream.range(0, 73).mapToDouble(scenario::loss).toArray())
                .containsExactly(drawnLosses, within(0.0));
    }
}
