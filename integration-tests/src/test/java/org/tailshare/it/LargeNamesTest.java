package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.testing.Jobs.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailshare.api.Detail;
import org.tailshare.api.Table;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

/** Books with a sovereign or one dominant borrower, through the whole pipeline. */
class LargeNamesTest {
    private static final Table SOVEREIGN = table(
            "id,ead,pd,count,sector,income", "a,2000,0.01,1000,A,40", "b,3000,0.02,1000,B,90", "sov,5000,3e-5,1,B,1");

    @Test
    void theReportShowsTheSameExpectedLossEvenIfTheGiantIsNeverDrawn(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("loans.csv"), "ead,pd,count\n2000,0.01,1000\n1e9,1e-8,1\n");
        Path job = Files.writeString(
                folder.resolve("job.yaml"),
                "portfolio: {file: loans.csv, units: {pd: fraction}}\nmodel: {name: gaussian, rho: 0.2, lgd: 1}\nestimator: {name: monte-carlo, scenarios: 50000}\nmeasures: [{name: var, level: 0.99}]\n");
        Command.inProcess("run", job).assertStatus(0);
        Matcher shown =
                Pattern.compile("\"el\":([0-9.]+)").matcher(Files.readString(folder.resolve("results/report.html")));
        assertThat(shown.results().map(match -> Double.valueOf(match.group(1))))
                .singleElement()
                .satisfies(mean -> assertThat(mean).isCloseTo(30, within(1e-7)));
    }

    @Test
    void roracIsLeftEmptyWhereNothingIsAllocated() {
        Result result = Jobs.run(Jobs.gaussian(SOVEREIGN, Map.of("rho", 0.15, "factor-correlation", 0))
                .measure("var", Map.of("level", 0.99))
                .decomposition("euler", Map.of()));
        assertThat(result.splits().get(0).details().stream()
                        .filter(detail -> detail.quantity().equals("rorac"))
                        .map(Detail::part))
                .containsExactly("", "a", "b");
    }
}
