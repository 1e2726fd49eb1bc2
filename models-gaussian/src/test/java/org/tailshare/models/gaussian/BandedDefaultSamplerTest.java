package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.LossModel;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;
import org.tailshare.numerics.RandomStream;

/** Each figure must lie within five errors of its closed form: a false-alarm rate of about 1e-6 a figure. */
class BandedDefaultSamplerTest {
    private static final int DRAWS = 50_000;

    /** Bands of over, exactly and under 64 loans, and loans that all differ. */
    private static final int LOANS = 130 + 64 + 5 + 100;

    private static String row(int loan) {
        double pd = loan < 130 ? 0.03 : loan < 194 ? 0.2 : loan < 199 ? 0.6 : 0.01 * (1 + (loan - 199) / 200.0);
        return loan + ",1,1," + pd + "," + (loan < 199 ? 0.5 : 0.4 + loan % 7 / 200.0);
    }

    /** From a mild scenario, where the clock skips through most bands, to one where nearly every loan defaults. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, -1, -3, -6})
    void loansDefaultIndependentlyAndEachWithItsOwnProbability(double factor) {
        for (LossModel model : new LossModel[] {new GaussianModel(), new LogitModel()}) {
            BoundModel book = Books.bind(
                    model,
                    Map.of(),
                    Stream.concat(
                                    Stream.of("id,ead,lgd,pd,beta.Z"),
                                    IntStream.range(0, LOANS).mapToObj(BandedDefaultSamplerTest::row))
                            .toArray(String[]::new));
            Sampler sampler = book.sampler();
            RandomStream random = new RandomStream(1, 0);
            Losses losses = new Losses();
            double[] counts = new double[LOANS];
            double[] totals = new double[DRAWS];
            for (int draw = 0; draw < DRAWS; draw++) {
                losses.clear();
                sampler.draw(new double[] {factor}, random.moveTo(draw), losses);
                totals[draw] = losses.total();
                IntStream.range(0, losses.size()).forEach(entry -> counts[losses.position(entry)]++);
            }
            double mean = 0;
            double variance = 0;
            for (int loan = 0; loan < LOANS; loan++) {
                double pd = Books.projection(book, loan, 1, factor);
                mean += pd;
                variance += pd * (1 - pd);
                assertThat(counts[loan]).isCloseTo(DRAWS * pd, within(1 + 5 * Math.sqrt(DRAWS * pd * (1 - pd))));
            }
            double sum = 0;
            double squares = 0;
            for (double total : totals) {
                sum += total;
                squares += (total - mean) * (total - mean);
            }
            assertThat(sum / DRAWS).isCloseTo(mean, within(5 * Math.sqrt(variance / DRAWS)));
            assertThat(squares / DRAWS)
                    .isCloseTo(variance, within(5 * Math.sqrt((2 * variance * variance + variance) / DRAWS)));
        }
    }
}
