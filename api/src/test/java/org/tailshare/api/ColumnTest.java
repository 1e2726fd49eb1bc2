package org.tailshare.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnTest {
    private static final Table TABLE = Table.of(
            "book",
            List.of("LGD", "Beta.Rates"),
            List.of(List.of(0.5, ""), List.of(45, "1.5%"), List.of("", 0), List.of("high", Double.NaN)));

    @Test
    void namesEveryBadCell() {
        assertThat(Column.number("lgd", Range.UNIT, "Loss given default.")
                        .withDefault(1)
                        .check(TABLE))
                .map(Fault::toString)
                .satisfiesExactly(
                        fault -> assertThat(fault).contains("book, row 2, column lgd", "45%"),
                        fault -> assertThat(fault).contains("row 3", "blank"),
                        fault -> assertThat(fault).contains("row 4", "'high' is not a number"));
    }

    @Test
    void checksEachMemberOfAFamily() {
        Column family = Column.number("beta.", Range.FINITE, "A loading.").optional();
        assertThat(family.members(TABLE)).containsOnlyKeys("Rates");
        assertThat(family.check(TABLE)).singleElement().asString().contains("row 4", "NaN");
    }

    @Test
    void anAbsentColumnTakesItsDefaultOrIsRefused() {
        Column count = Column.number("count", Range.POSITIVE, "A count.");
        assertThat(count.withDefault(1).numbers(TABLE)).containsExactly(1, 1, 1, 1);
        assertThatThrownBy(() -> count.numbers(TABLE)).hasMessageContaining("'count' is missing");
    }

    @Test
    void aColumnGivesAThousandFaultsAtMost() {
        Table table = Table.of("book", List.of("pd"), Collections.nCopies(5000, List.of("x")));
        assertThat(Column.number("pd", Range.UNIT, "").check(table)).hasSize(1000);
    }

    @Test
    void aNameIsSuggestedOnlyIfSomethingOfItIsLeft() {
        assertThat(Fault.unknown("", "rating", "D", List.of("A", "B")).message())
                .doesNotContain("Did you mean");
        assertThat(Fault.unknown("", "rating", "Ba2", List.of("A")).message()).doesNotContain("Did you mean");
        assertThat(Fault.unknown("", "key", "ldg", List.of("lgd")).message()).contains("Did you mean 'lgd'");
    }
}
