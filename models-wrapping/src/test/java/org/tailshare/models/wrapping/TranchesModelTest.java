package org.tailshare.models.wrapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.BaseModel;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;

class TranchesModelTest {
    private static final String HEADER = "id,ead,pd,pool,held,attach,detach";

    private final Scripted run = new Scripted();

    private double[] losses(String... lines) {
        return run.losses(new TranchesModel(), Scripted.BASE, lines);
    }

    @Test
    void tranchesSliceThePoolsWholeLossWhateverIsHeld() {
        assertThat(losses(
                        HEADER,
                        "equity,10,,D,,0,0.1",
                        "a,30,1,D,0.5,,",
                        "b,70,0,D,,,",
                        "bought,-40,,D,1,0.1,0.5",
                        "senior,50,,D,,0.5,1",
                        "free,8,1,,0.25,,"))
                .containsExactly(new double[] {10, 15, 0, -20, 0, 2}, within(1e-12));
        assertThat(run.warnings).isEmpty();
    }

    @Property(tries = 100, seed = "1")
    void aWholeCapitalStructureLosesWhatItsPoolDoes(
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double cut, @ForAll @IntRange(min = 1, max = 99) int lost) {
        double[] losses = losses(
                HEADER,
                "a," + lost + ",1,D,0,,",
                "b," + (100 - lost) + ",0,D,0,,",
                "junior," + 100 * cut + ",,D,,0," + cut,
                "senior," + 100 * (1 - cut) + ",,D,," + cut + ",1");
        assertThat(Arrays.stream(losses).sum()).isCloseTo(lost, within(1e-9));
    }

    @Test
    void aPoolSeesItsLoansAfterTheirGuarantees() {
        GuaranteesModel guarantees = new GuaranteesModel();
        BaseModel base = (table, diagnostics) -> guarantees.bind(
                table, Settings.of(guarantees.parameters(), Map.of("base", Scripted.BASE)), diagnostics);
        assertThat(run.losses(
                        new TranchesModel(),
                        base,
                        HEADER + ",guarantor,guaranteed",
                        "t,100,,D,,0,1,,",
                        "a,50,1,D,0,,,g,0.8",
                        "b,50,0,D,0,,,,",
                        "g,0,0,,,,,,"))
                .containsExactly(new double[] {10, 0, 0, 0}, within(1e-12));
    }

    @Test
    void aMisspeltPoolIsRefusedAndAnotherIsWarnedOf() {
        assertThatThrownBy(() -> losses(HEADER, "a,1,1,Deal,,,", "b,1,1,deal,,,", "t,1,,Deal,,0,1"))
                .hasMessageContaining("row 2, column pool");
        losses(HEADER, "a,1,1,Deal,,,", "b,1,1,Other,,,", "t,1,,Deal,,0,1");
        assertThat(run.warnings)
                .singleElement()
                .asString()
                .contains("row 2, column pool: no tranche is cut from the pool 'Other'");
    }

    @Test
    void anOversizedTrancheAndALoanThatCountsForNothingAreWarnedOf() {
        losses(HEADER, "a,100,1,Deal,,,", "b,1,1,,0,,", "t,-5000,,Deal,,0.1,0.4");
        assertThat(run.warnings)
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("row 2, column held"),
                        warning -> assertThat(warning).contains("row 3, column ead"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,1,,Dael,,0,1|row 2, column pool: unknown pool of loans 'Dael'. Did you mean 'Deal'?",
                "t,1,,,,0,1|Name the pool",
                "t,1,,Deal,,0.2,0.2|row 2, column attach: attach 0.2 is not below detach 0.2",
                "t,1,,Deal,,0.3,0.2|not below",
                "t,1,,Deal,,0.3,|row 2, column detach: the cell is blank",
                "t,1,,Deal,,3,7|If it is a percentage",
                "t,,,Deal,,0,1|has no amount",
                "t,1,,Deal,0.5,0,1|held is for loans",
                "t,1,,Deal,,0,1;hedge,-1,0,Deal,,,|no positive exposure",
                "t,1,,Deal,,0,1;b,1,,Deal,,,|row 3, column pd"
            })
    void aTrancheThatCannotHoldIsRefused(String rows, String message) {
        assertThatThrownBy(() -> losses((HEADER + ";a,1,1,Deal,,,;" + rows).split(";", -1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
