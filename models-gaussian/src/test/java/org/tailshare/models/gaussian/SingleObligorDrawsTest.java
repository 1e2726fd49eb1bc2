package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.LossModel;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;
import org.tailshare.numerics.RandomStream;

/** Each loan's mean draw must lie within five errors of its projection: a false-alarm rate of 6e-7 a loan. */
class SingleObligorDrawsTest {
    private static final int DRAWS = 40_000;
    private static final Map<String, ?> MIGRATION = Map.of(
            "transitions",
                    Books.table("rating,A,B,C,D", "A,0.85,0.1,0.04,0.01", "B,0.1,0.7,0.15,0.05", "C,0.02,0.18,0.6,0.2"),
            "spreads", Books.table("rating,spread", "A,0.005", "B,0.02", "C,0.08"));

    @Test
    void loansOfOneBorrowerWithCertainAndRandomLgds() {
        assertDrawsMatch(
                new GaussianModel(),
                Map.of("rho", 0.2),
                "id,obligor,ead,pd,lgd,lgd_sd",
                60,
                i -> i + ",N" + i / 3 + "," + (i % 7 - 1.5) + "," + 0.01 * (1 + i / 3) + ",0." + (2 + i % 5) + ","
                        + i % 4 * 0.12);
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 60})
    void ratingMovesInSmallAndLargeCohorts(int loans) {
        for (LossModel model : new LossModel[] {new GaussianModel(), new LogitModel()}) {
            assertDrawsMatch(
                    model,
                    MIGRATION,
                    "id,rating,ead,lgd,lgd_sd,duration,beta.Z",
                    loans,
                    i -> i + "," + "ABC".charAt(i % 3) + "," + (1 + i) + ",0.5," + i % 2 * 0.2 + "," + (2 + i % 5)
                            + ",0.4");
        }
    }

    private static void assertDrawsMatch(
            LossModel model, Map<String, ?> settings, String header, int loans, IntFunction<String> row) {
        BoundModel book = Books.bind(
                model,
                settings,
                Stream.concat(Stream.of(header), IntStream.range(0, loans).mapToObj(row))
                        .toArray(String[]::new));
        Sampler sampler = book.sampler();
        RandomStream random = new RandomStream(1, 0);
        double[] means = new double[loans];
        double[] squares = new double[loans];
        Losses losses = new Losses();
        for (int draw = 0; draw < DRAWS; draw++) {
            losses.clear();
            sampler.draw(new double[] {-1.5}, random, losses);
            for (int entry = 0; entry < losses.size(); entry++) {
                means[losses.position(entry)] += losses.amount(entry) / DRAWS;
                squares[losses.position(entry)] += losses.amount(entry) * losses.amount(entry) / DRAWS;
            }
        }
        for (int loan = 0; loan < loans; loan++) {
            assertThat(means[loan])
                    .as("loan %d", loan)
                    .isCloseTo(Books.projection(book, loan, 1, -1.5), within(5 * Math.sqrt(squares[loan] / DRAWS)));
        }
    }
}
