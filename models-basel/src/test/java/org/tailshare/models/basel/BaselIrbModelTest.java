package org.tailshare.models.basel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.Losses;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

class BaselIrbModelTest {
    private static final String HEADER = "id,ead,asset_class,pd,lgd,maturity,turnover,elbe,lgd_floor";

    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Diagnostics heard = new Diagnostics() {
        @Override
        public void warn(String message) {
            warnings.add(message);
        }

        @Override
        public void note(String message) {
            notes.add(message);
        }

        @Override
        public void record(String name, double value) {}
    };

    private BoundModel bind(Map<String, ?> settings, String cells) {
        BaselIrbModel model = new BaselIrbModel();
        List<String> row = new ArrayList<>(List.of(("loan,100," + cells).split(",", -1)));
        List<String> header = List.of(HEADER.split(",", -1));
        row.addAll(Collections.nCopies(header.size() - row.size(), ""));
        return model.bind(Table.of("loans", header, List.of(row)), Settings.of(model.parameters(), settings), heard);
    }

    private double riskWeight(Map<String, ?> settings, String cells) {
        return bind(settings, cells).details().get(0).figure().value();
    }

    private double riskWeight(String cells) {
        return riskWeight(Map.of("floors", "none"), cells);
    }

    /** The illustrative risk weights of Basel II, annex 5, in percent. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "corporate,0.0003,0.45,2.5,50|14.44",
                "corporate,0.001,0.45,2.5,50|29.65",
                "bank,0.005,0.45,2.5|69.61",
                "sovereign,0.05,0.45,2.5|149.86",
                "corporate,0.2,0.45,,|238.23",
                "corporate,0.0003,0.45,2.5,5|11.30",
                "corporate,0.01,0.45,2.5,1|72.40",
                "corporate,0.2,0.45,2.5,5|188.42",
                "mortgage,0.001,0.45,30|10.69",
                "mortgage,0.2,0.45|253.12",
                "Other Retail,0.0003,0.45|4.45",
                "other-retail,0.2,0.45|100.28",
                "revolving,0.01,0.45|17.22",
                "revolving,0.01,0.85|32.53"
            })
    void matchesThePublishedRiskWeights(String cells, double published) {
        assertThat(riskWeight(cells)).isCloseTo(published, within(0.011));
    }

    @Property(tries = 100, seed = "17")
    void theLossAtTheQuantileLessItsMeanIsTheCapital(
            @ForAll @DoubleRange(min = 0.0001, max = 1) @Scale(4) double pd,
            @ForAll @DoubleRange(min = 1, max = 5) double maturity) {
        BoundModel model = bind(Map.of("floors", "none"), "corporate," + pd + ",0.4," + maturity + ",,0.3");
        Losses losses = new Losses();
        double mean = 0;
        for (double z = -9; z < 9; z += 0.125) {
            losses.clear();
            model.sampler().draw(new double[] {z}, new SplittableRandom(1), losses);
            mean += losses.total() * 0.125 * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        }
        losses.clear();
        model.sampler().draw(new double[] {-3.090232306167813}, new SplittableRandom(1), losses);
        assertThat(mean).isCloseTo(pd == 1 ? 30 : 40 * pd, within(1e-9));
        assertThat(12.5 * (losses.total() - mean))
                .isCloseTo(model.details().get(0).figure().value(), within(1e-7));
    }

    @Test
    void floorsAndScalingApplyOnlyWhenAskedFor() {
        Map<String, ?> floors = Map.of("floors", "basel-iii");
        assertThat(riskWeight(floors, "corporate,0.0001,0.1"))
                .isEqualTo(riskWeight("corporate,0.0005,0.25"))
                .isGreaterThan(2 * riskWeight("corporate,0.0001,0.1"));
        assertThat(riskWeight(floors, "corporate,0.01,0.05,,,,0.1")).isEqualTo(riskWeight("corporate,0.01,0.1"));
        assertThatThrownBy(() -> riskWeight(Map.of(), "corporate,0.0001,0.45"))
                .hasMessageContainingAll("floors: basel-iii", "floors: none");
        assertThat(riskWeight(floors, "mortgage,0.01,0.02,,,,0")).isEqualTo(riskWeight("mortgage,0.01,0.05"));
        assertThat(riskWeight(floors, "revolving,0,0.2")).isEqualTo(riskWeight("revolving,0.001,0.5"));
        assertThat(riskWeight(floors, "sovereign,0.0001,0.1")).isEqualTo(riskWeight("sovereign,0.0001,0.1"));
        assertThat(riskWeight(Map.of("scaling", 1.06), "bank,0.01,0.45")).isCloseTo(1.06 * 92.32, within(0.011));
        assertThat(notes)
                .anyMatch(note -> note.contains("PD is raised"))
                .anyMatch(note -> note.contains("LGD is raised"));
    }

    @Test
    void maturityIsHeldWithinBaselsBoundsAndThatIsSaid() {
        assertThat(riskWeight("bank,0.01,0.45,12")).isEqualTo(riskWeight("bank,0.01,0.45,5"));
        assertThat(riskWeight("bank,0.01,0.45,0.25"))
                .isEqualTo(riskWeight("bank,0.01,0.45,1"))
                .isGreaterThan(riskWeight(Map.of("min-maturity", 0), "bank,0.01,0.45,0.25"));
        assertThat(notes).anyMatch(note -> note.contains("held between"));
    }

    @Test
    void aDefaultedLoanNeedsWhatItsLgdExceedsItsBestEstimateBy() {
        assertThat(riskWeight("corporate,1,0.6,,,0.5")).isCloseTo(125, within(1e-9));
        assertThat(riskWeight("corporate,1,0.6,,,0.7")).isZero();
        assertThat(riskWeight("corporate,1,0.6")).isZero();
        assertThat(notes).anyMatch(note -> note.contains("no elbe"));
    }

    @Test
    void aPdOfZeroNeedsNoCapitalAndOneBesideThePoleIsRefused() {
        assertThat(riskWeight("sovereign,0,0.45")).isZero();
        assertThat(notes).anyMatch(note -> note.contains("PD of 0"));
        assertThatThrownBy(() -> riskWeight("sovereign,0.000003,0.45,5")).hasMessageContaining("pole");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "corprate,0.01,0.45|column asset_class",
                "bank,,0.45|column pd",
                "bank,0.01,0.45,soon|column maturity",
                "corporate,0.01,0.45,1,-5|column turnover"
            })
    void aBadCellIsNamed(String cells, String place) {
        assertThatThrownBy(() -> riskWeight(cells))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 1, " + place);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        corporate,0.0005,0.25,1,50 | ''
        ,0.01,0.45,2 | no asset_class
        corporate,0.01,0.45 | no maturity
        corporate,0.01,0.45,7 | held between
        corporate,0.0004,0.45,2 | PD is raised
        corporate,0.01,0.2,2 | LGD is raised
        sovereign,0.000005,0.45,1 | ''
        """)
    void eachAdjustmentIsSaidAndNoOther(String cells, String words) {
        bind(Map.of("floors", "basel-iii"), cells);
        List<String> said = Stream.concat(notes.stream(), warnings.stream()).toList();
        List<String> remarks = List.of(
                "no asset_class", "no maturity", "held between", "PD is raised", "LGD is raised", "negative exposure");
        assertThat(remarks.stream().filter(remark -> said.stream().anyMatch(text -> text.contains(remark))))
                .containsExactlyElementsOf(words.isEmpty() ? List.of() : List.of(words));
    }

    @Test
    void theControlTotalsGetTheTermsAfterTheFloors() {
        CreditTerms terms = bind(Map.of("floors", "basel-iii"), "corporate,0.0001,0.4,2")
                .capability(CreditTerms.class)
                .orElseThrow();
        assertThat(List.of(terms.exposure(0), terms.defaultProbability(0), terms.lossGivenDefault(0)))
                .containsExactly(100.0, 0.0005, 0.4);
    }
}
