package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.LatentIndex;
import org.tailshare.api.LossModel;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.numerics.RandomStream;

/** The index form says the same as the capabilities beside it, in one bad scenario of each feature's book. */
class LatentIndexTest {
    private static final String FEATURES = "org.tailshare.models.gaussian.FeatureConformanceTest#features";
    private static final int DRAWS = 4000;

    private static final RandomGenerator UNTOUCHABLE = () -> {
        throw new AssertionError("nothing is random here");
    };

    private static final class Scenario {
        final BoundModel model;
        final LatentIndex form;
        final Optional<FactorDependentLosses> moving;
        final ConditionalLosses losses;
        final double[][] factors;
        final double[] mixing = {1};

        Scenario(LossModel provider, Map<String, Object> settings, Table book) {
            model = provider.bind(book, Settings.of(provider.parameters(), settings), new Books.Messages());
            form = model.capability(LatentIndex.class).orElseThrow();
            moving = model.capability(FactorDependentLosses.class);
            losses = moving.map(FactorDependentLosses::reference)
                    .or(() -> model.capability(ConditionalLosses.class))
                    .orElseThrow();
            factors = new double[model.factors().size()][];
            Arrays.setAll(factors, factor -> new double[] {-1.7 + 0.4 * factor});
            form.mixing().ifPresent(function -> function.evaluate(factors, mixing));
        }

        double index(int position) {
            int cohort = losses.cohort(position);
            double index = 0;
            for (int at = 0; at < form.indexFactors(cohort).length; at++) {
                index += form.indexSlopes(cohort)[at] * factors[form.indexFactors(cohort)[at]][0];
            }
            return index;
        }
    }

    @ParameterizedTest
    @MethodSource(FEATURES)
    void cutsGiveTheProbabilitiesAndMeansTheMultipliers(LossModel model, Map<String, Object> settings, Table book) {
        Scenario at = new Scenario(model, settings, book);
        assertThat(model.capabilities()).contains(LatentIndex.class);
        for (int position = 0; position < at.model.positions(); position++) {
            int cohort = at.losses.cohort(position);
            double[] cuts = at.form.cuts(cohort);
            double below = 0;
            for (int event = 0; event < at.losses.events(); event++) {
                double upTo = event < cuts.length ? at.form.link(cuts[event] * at.mixing[0] - at.index(position)) : 1;
                double[] value = {1};
                if (at.moving.isPresent()) {
                    at.moving.get().multipliers(at.factors).fill(at.moving.get().group(position), event, value);
                }
                assertThat(
                                event < at.losses.defaultEvents()
                                        ? at.form.meanSeverity(position, at.mixing[0], at.index(position))
                                        : 1)
                        .isCloseTo(value[0], within(1e-12));
                at.losses.given(at.factors).fill(cohort, event, value);
                assertThat(event == at.form.calmState(cohort) ? 0 : upTo - below)
                        .isCloseTo(value[0], within(1e-14));
                below = upTo;
            }
        }
    }

    /** Under 500 checks at 5.5 standard errors: a false alarm in about one seed in 10,000. */
    @ParameterizedTest
    @MethodSource(FEATURES)
    void drawsHaveTheStatedMeanAndVariance(LossModel model, Map<String, Object> settings, Table book) {
        Scenario at = new Scenario(model, settings, book);
        RandomStream random = new RandomStream(1, 0);
        for (int position = 0; position < at.model.positions(); position++) {
            double index = at.index(position);
            double mean = at.form.meanSeverity(position, at.mixing[0], index);
            double[] ratio = {1};
            if (at.moving.isPresent()) {
                at.moving
                        .get()
                        .multipliers(at.factors)
                        .fillSeverityVariance(at.moving.get().group(position), ratio);
            }
            double variance = mean * mean * at.losses.severityVariance(position) * ratio[0];
            assertThat(at.form.severityVariance(position, at.mixing[0], index)).isCloseTo(variance, within(1e-12));
            for (double defaults : new double[] {1, 7, 1e6}) {
                if (variance == 0) {
                    assertThat(at.form.drawSeverity(position, defaults, at.mixing[0], index, UNTOUCHABLE) / defaults)
                            .isCloseTo(mean, within(1e-12));
                    continue;
                }
                double[] moments = new double[3];
                for (int draw = 0; draw < DRAWS; draw++) {
                    double score =
                            (at.form.drawSeverity(position, defaults, at.mixing[0], index, random) - defaults * mean)
                                    / Math.sqrt(defaults * variance);
                    moments[0] += score / DRAWS;
                    moments[1] += score * score / DRAWS;
                    moments[2] += Math.pow(score, 4) / DRAWS;
                }
                assertThat(moments[0]).isCloseTo(0, within(5.5 / Math.sqrt(DRAWS)));
                assertThat(moments[1])
                        .isCloseTo(1, within(5.5 * Math.sqrt((moments[2] - moments[1] * moments[1]) / DRAWS)));
            }
        }
    }
}
