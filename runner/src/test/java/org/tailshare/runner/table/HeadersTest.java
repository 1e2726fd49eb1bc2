package org.tailshare.runner.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadersTest {
    @TempDir
    Path folder;

    private FileTable open(String text, Map<String, ?> options, Purpose purpose) throws IOException {
        return FileTable.open(Files.writeString(folder.resolve("table.csv"), text), options, purpose);
    }

    private FileTable open(String text, Map<String, ?> options) throws IOException {
        return open(text, options, Purpose.positions(List.of("id", "obligor", "ead", "pd", "rating", "recovery")));
    }

    @ParameterizedTest
    @CsvSource({
        "PD (% p.a.),0.5",
        "PD_pct,0.5",
        "pd in percent,0.5",
        "PD%,0.5",
        "% PD,0.5",
        "PD_bps,50",
        "Probability.of.default,0.005",
        "PD (95% bound),0.005"
    })
    void aHeaderMaySayItsUnitInManyWays(String header, String cell) throws IOException {
        assertThat(open("id," + header + "\na," + cell, Map.of()).numbers("pd")).containsExactly(0.005);
    }

    @Test
    void aMappedHeaderKeepsItsUnitButAnAmountIsNeverScaledUnasked() throws IOException {
        FileTable table = open("Risk1yPct,Exposure (% of total)\n0.5,20", Map.of("columns", Map.of("pd", "Risk1yPct")));
        assertThat(table.numbers("pd")).containsExactly(0.005);
        assertThat(table.numbers("ead")).containsExactly(20);
    }

    @Test
    void theJobOrASecondLineGivesUnits() throws IOException {
        FileTable table =
                open("Exposure,pd\n1.5,50\n2,1%", Map.of("units", Map.of("Exposure", "millions", "pd", "bp")));
        assertThat(table.numbers("ead")).containsExactly(1.5e6, 2e6);
        assertThat(table.numbers("pd")).containsExactly(0.005, 0.01);
        assertThat(open("id,ead,pd\n,EUR,%\na,7,0.5", Map.of()).numbers("pd")).containsExactly(0.005);
        assertThat(open(",EUR,%\nid,ead,pd\na,7,0.5", Map.of()).numbers("pd")).containsExactly(0.005);
        assertThat(open("Rating,PD\n,%\nA,0.5", Map.of(), Purpose.SIDE_TABLE).numbers("pd"))
                .containsExactly(0.005);
        assertThatThrownBy(() -> open("ead,pd\n1,1", Map.of("units", Map.of("pd", "percnt", "lgd", "percent"))))
                .hasMessageContainingAll("Did you mean 'percent'", "unknown column 'lgd'");
    }

    @Test
    void aFirstLoanWithoutFiguresIsNoHeaderLine() throws IOException {
        assertThat(open(",ead,pd\nAlder,n/a,x\nBirch,7,0.1", Map.of()).rows()).isEqualTo(2);
    }

    @Test
    void twoHeadersForOneNameAreAFaultOnlyOnceItIsRead() throws IOException {
        String text = "ead,Grade,Credit rating,Note,Note\n1,A,B,x,y";
        FileTable table = open(text, Map.of());
        assertThat(table.numbers("ead")).containsExactly(1);
        assertThatThrownBy(() -> table.text("rating")).hasMessageContaining("could be rating");
        assertThatThrownBy(() -> table.text("note")).hasMessageContaining("used twice");
        assertThat(open(text, Map.of("ignore", "Grade")).text("rating")).containsExactly("B");
    }

    @Test
    void severalColumnsMayNameTheObligorTogether() throws IOException {
        FileTable table = open(
                "Country,Borrower,ead\nPeru,Treasury,1\nChile,Treasury,2\nChile,,4",
                Map.of("columns", Map.of("obligor", List.of("Country", "Borrower"))));
        assertThat(table.text("obligor")).containsExactly("Peru / Treasury", "Chile / Treasury", "");
    }

    @Test
    void aSideTableAnswersToTheKnownNamesAndKeepsItsOwn() throws IOException {
        FileTable table = open("Grade,Default probability (%)\nA,0.5", Map.of(), Purpose.SIDE_TABLE);
        assertThat(table.columns()).containsExactly("Grade", "Default probability");
        assertThat(table.text("rating")).containsExactly("A");
        assertThat(table.numbers("pd")).containsExactly(0.005);
    }
}
