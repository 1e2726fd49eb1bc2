package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;
import org.tailshare.api.Table;

class MigrationTest {
    private static final Table MATRIX =
            Books.table("from,A,BB,CCC,D", "A,0.93,0.06,0.009,0.001", "BB,0.05,0.85,0.088,0.012", "D,0,0,0,1");
    private static final Map<String, Object> BY_SPREADS = Map.of(
            "rho",
            0.2,
            "transitions",
            MATRIX,
            "spreads",
            Books.table("rating,spread", "A,0.008", "BB,0.03", "CCC,0.13"));

    private static double[] losses(BoundModel model, int position) {
        ConditionalLosses losses = model.capability(ConditionalLosses.class).orElseThrow();
        return IntStream.range(0, losses.events())
                .mapToDouble(event -> losses.loss(position, event))
                .toArray();
    }

    @Test
    void aRowsOwnPdCountsAndItsOtherMovesKeepTheirProportions() {
        BoundModel model = Books.bind(
                new GaussianModel(),
                BY_SPREADS,
                "id,ead,lgd,rating,duration,pd",
                "own,100,0.6,BB,2,0.1",
                "rated,100,0.6,BB,2,");
        double moves = 0.088 * -100 * Math.expm1(-2 * 0.1) + 0.05 * -100 * Math.expm1(2 * 0.022);
        assertThat(Books.projection(model, 0, 0, 0)).isCloseTo(0.1 * 60 + moves * 0.9 / 0.988, within(1e-12));
        assertThat(Books.projection(model, 1, 0, 0)).isCloseTo(0.012 * 60 + moves, within(1e-12));
    }

    @Test
    void aDowngradeCostsNoMoreThanDefaultAndPaysAHedgeNoMore() {
        BoundModel model = Books.bind(
                new GaussianModel(),
                BY_SPREADS,
                "id,ead,lgd,rating,duration",
                "loan,100,0.1,BB,4.3",
                "hedge,-100,0.1,BB,4.3");
        assertThat(losses(model, 0)).startsWith(10, 10, 0);
        assertThat(losses(model, 1)).startsWith(-10, -10, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A,1,", "A,0.001,yes", "D,,", "SD,,", "NR,1,"})
    void aDefaultedLoanIsACertainLoss(String cells) {
        BoundModel model = Books.bind(
                new GaussianModel(), BY_SPREADS, "id,ead,lgd,duration,rating,pd,defaulted", "loan,400,0.4,," + cells);
        assertThat(Books.projection(model, 0, 1, 3)).isEqualTo(160);
        Losses drawn = new Losses();
        model.sampler().draw(new double[] {3}, new SplittableRandom(1), drawn);
        assertThat(drawn.total()).isEqualTo(160);
    }

    /** The mean is held to five standard errors, and the deviation to eight of its own. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aBondAboveParRecoversARandomShareOfItsFace(int count) {
        BoundModel model = Books.bind(
                new GaussianModel(),
                Map.of("rho", 0.9, "transitions", MATRIX),
                "id,rating,count,ead,lgd_sd,value.A,value.BB,value.CCC,value.D",
                "bond,BB," + count + ",100,0.25,130,120,90,40");
        Sampler sampler = model.sampler();
        SplittableRandom random = new SplittableRandom(1);
        double[] totals = IntStream.range(0, 40_000)
                .mapToDouble(any -> {
                    Losses drawn = new Losses();
                    sampler.draw(new double[] {-9}, random, drawn);
                    return drawn.total();
                })
                .toArray();
        double deviation = 25 / Math.sqrt(count);
        assertThat(Arrays.stream(totals).average().orElseThrow()).isCloseTo(80, within(5 * deviation / 200));
        assertThat(Math.sqrt(Arrays.stream(totals)
                        .map(loss -> (loss - 80) * (loss - 80))
                        .average()
                        .orElseThrow()))
                .isCloseTo(deviation, withinPercentage(2));
        assertThat(Arrays.stream(totals).min().orElseThrow()).isGreaterThanOrEqualTo(20);
        assertThat(model.capability(ConditionalLosses.class).orElseThrow().severityVariance(0))
                .isCloseTo(Math.pow(25 / 80.0, 2), within(1e-12));
    }
}
