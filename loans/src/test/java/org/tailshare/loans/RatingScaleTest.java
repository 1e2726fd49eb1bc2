package org.tailshare.loans;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RatingScaleTest {
    private static RatingScale scale(String labels) {
        return new RatingScale("grades.csv", List.of(labels.split(" ")));
    }

    /** The correspondence as the agencies' definitions and the Basel mapping give it. */
    @ParameterizedTest
    @CsvSource({
        "Aaa,AAA",
        "Aa1,AA+",
        "Aa2,AA",
        "Aa3,AA-",
        "A1,A+",
        "A2,A",
        "A3,A-",
        "Baa1,BBB+",
        "Baa2,BBB",
        "Baa3,BBB-",
        "Ba1,BB+",
        "Ba2,BB",
        "Ba3,BB-",
        "B1,B+",
        "B2,B",
        "B3,B-",
        "Caa1,CCC+",
        "Caa2,CCC",
        "Caa3,CCC-",
        "Ca,CC",
        "Baa,BBB",
        "SD,D",
        "RD,D",
        "BBB\u2212,BBB-",
        "BB \u2013,BB-"
    })
    void theAgenciesNamesForOneGradeMatch(String one, String other) {
        assertThat(AgencyRating.of(one)).isPresent().isEqualTo(AgencyRating.of(other));
    }

    @ParameterizedTest
    @ValueSource(strings = {"CCC/C", "Caa-C", "CCC to C", "Cs", "CCC/CC", "CCC and below"})
    void oneRowServesTheLowestGrades(String label) {
        RatingScale scale = new RatingScale("grades.csv", List.of("B-", label, "D"));
        assertThat(Stream.of("B3", "CCC+", "Caa3", "CC", "C", "SD")
                        .map(rating -> scale.find(rating).orElse(-1)))
                .containsExactly(0, 1, 1, 1, 1, 2);
        assertThat(scale("B CCC").find(label)).hasValue(1);
    }

    @Test
    void anotherScaleEarnsANoteAndACoarserOneAWarning() {
        RatingScale scale = scale("A BBB BB BB-");
        assertThat(Stream.of("bbb", "Baa2", "A-", "BB+", "AA")
                        .map(rating -> scale.find(rating).orElse(-1)))
                .containsExactly(1, 1, 0, -1, -1);
        Said said = new Said();
        scale.report(said);
        assertThat(said.notes)
                .singleElement()
                .asString()
                .contains("Baa2 is read as BBB")
                .doesNotContain("bbb");
        assertThat(said.warnings).singleElement().asString().contains("A- is read as A");
    }

    @Test
    void aBanksOwnNamesComeFirst() {
        assertThat(scale("A A1 A2 D").find("A2")).hasValue(2);
    }

    @Test
    void noOtherRatingIsSuggested() {
        assertThat(scale("A B").unknown("", "Ba2").message()).doesNotContain("Did you mean");
        assertThat(scale("A B").unknown("", "D").message())
                .contains("means default")
                .doesNotContain("Did you mean");
    }
}
