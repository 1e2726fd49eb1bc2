package org.tailshare.loans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

class LoanTermsTest {
    private final Said said = new Said();

    private static Table table(String... lines) {
        List<List<String>> rows =
                Arrays.stream(lines).map(line -> List.of(line.split(",", -1))).toList();
        return Table.of("book", rows.get(0), rows.subList(1, rows.size()));
    }

    private double[] lgd(Table table, Map<String, ?> settings) {
        return LossGivenDefault.read(table, Settings.of(List.of(LossGivenDefault.FLAT), settings), true, said);
    }

    private double[] exposures(Table table, Object ccf) {
        return CreditConversion.exposures(
                new double[] {100, 200}, table, Settings.of(List.of(CreditConversion.CCF), Map.of("ccf", ccf)), said);
    }

    @Test
    void lgdComesFromItsColumnThenFromRecoveryThenFromTheModel() {
        assertThat(lgd(table("lgd,recovery", "0.3,5000"), Map.of())).containsExactly(0.3);
        assertThat(lgd(table("recovery", "55%"), Map.of())).containsExactly(0.45);
        assertThat(lgd(table("ead", "1"), Map.of("lgd", 0.4))).containsExactly(0.4);
        assertThat(said.warnings).isEmpty();
        assertThatThrownBy(() -> lgd(table("recovery", ""), Map.of())).hasMessageContaining("blank");
    }

    @Test
    void losingEverythingIsNeverAssumed() {
        assertThatThrownBy(() -> lgd(table("LDG", "0.4"), Map.of())).hasMessageContaining("columns: {lgd: LDG}");
        assertThatThrownBy(() -> lgd(table("lgd", "0.3"), Map.of("lgd", 0.4))).hasMessageContaining("no effect");
    }

    @Test
    void theConversionFactorIsANumberOrAColumn() {
        Table table = table("undrawn,CCF", "400,75%", ",");
        assertThat(exposures(table, 0.5)).containsExactly(300, 200);
        assertThat(exposures(table, "ccf")).containsExactly(400, 200);
        assertThatThrownBy(() -> exposures(table, "75"))
                .hasMessageContaining("neither a number in [0, 1] nor a column");
        assertThatThrownBy(() -> exposures(table("undrawn,CCF", "400,", "0,"), "CCF"))
                .hasMessageContaining("row 1, column CCF");
        assertThat(exposures(table("limit", "500", "150"), 0.5)).containsExactly(300, 200);
        assertThatThrownBy(() -> exposures(table("ead", "1", "2"), 0.5)).hasMessageContaining("no column undrawn");
    }
}
