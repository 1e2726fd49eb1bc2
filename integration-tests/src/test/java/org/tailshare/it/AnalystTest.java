package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailshare.testing.Jobs;

/** From a spreadsheet to the report. */
class AnalystTest {
    private static final String HOSTILE = "</script><img src=x onerror=\"document.body.dataset.hacked=1\">";

    @TempDir
    Path folder;

    private Path workbook() throws IOException {
        Path file = folder.resolve("my loans.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "Test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Book");
            sheet.value(0, 0, "Loans at year end");
            List<String> headers = List.of("Loan ID", "Industry", "Exposure (EUR)", "PD (%)", "LGD");
            IntStream.range(0, 5).forEach(column -> sheet.value(2, column + 1, headers.get(column)));
            for (int row = 3; row < 7; row++) {
                sheet.value(row, 1, row + 4);
                sheet.style(row, 1).format("000").set();
                sheet.value(row, 2, row < 5 ? "=1+1" : HOSTILE);
                sheet.value(row, 3, 1.125 * row);
                sheet.value(row, 4, row == 3 ? 0.02 : 2);
                sheet.value(row, 5, 0.5);
            }
            sheet.style(3, 4).format("0.00%").set();
            workbook.newWorksheet("Notes").value(0, 0, "none");
        }
        return file;
    }

    private Path results() throws IOException {
        Command.inProcess("init", workbook()).assertStatus(0);
        Command.inProcess(
                        "run",
                        folder.resolve("job.yaml"),
                        "--set",
                        "measures=[el, {name: es, level: 0.99}]",
                        "--set",
                        "decompositions.hoeffding.by=sector")
                .assertStatus(0);
        return folder.resolve("results");
    }

    @Test
    void twoCommandsGiveAWorkbookInWhichNamesStayText() throws IOException {
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(results().resolve("results.xlsx").toFile())) {
            Row first = workbook.findSheet("euler").orElseThrow().read().get(1);
            assertThat(first.getCellText(1)).isEqualTo("007");
            assertThat(first.getCell(3).asNumber().doubleValue()).isCloseTo(3.375 * 0.02 * 0.5, within(1e-9));
            assertThat(workbook.getFirstSheet()
                            .read()
                            .get(1)
                            .getCell(1)
                            .asNumber()
                            .doubleValue())
                    .isCloseTo(1.125 * 18 * 0.01, within(1e-9));
            Row group =
                    workbook.findSheet("euler by sector").orElseThrow().read().get(1);
            assertThat(group.getCell(1).getType()).isEqualTo(CellType.STRING);
            assertThat(group.getCellText(1)).isEqualTo("=1+1");
        }
        assertThat(Command.inProcess("init", folder.resolve("my loans.xlsx"))
                        .assertStatus(2)
                        .err())
                .contains("replaces nothing");
        assertThat(Command.inProcess("check", folder.resolve("job.yaml"), "--set", "portfolio.sheet=Bok")
                        .assertStatus(2)
                        .err())
                .contains("Did you mean 'Book'?");
        Command.inProcess("run", folder.resolve("job.yaml"), "--set", "outputs=[csv, json, xlsx]")
                .assertStatus(0);
        assertThat(folder.resolve("results/report.html")).doesNotExist();
    }

    @Test
    void theReportDrawsSortsAndSearchesInARealBrowser() throws Exception {
        Path report = results().resolve("report.html");
        Files.writeString(report, Files.readString(report).replace("</body>\n</html>", """
                <script>
                const box = document.querySelector("input").parentElement;
                const shown = (within = box) => [...within.querySelectorAll("tbody tr")].map((row) => row.firstChild.textContent).join();
                document.querySelector("td button").click();
                document.body.dataset.members = shown(document.querySelector(".members:not(:empty)"));
                document.body.dataset.clipped = new Set(shortened(["A", "B"].flatMap((end) => ["x".repeat(40) + end, "x".repeat(20) + end + "x".repeat(20)]))).size;
                box.querySelector("th").click();
                document.body.dataset.sorted = shown();
                box.querySelector("input").value = "9";
                box.querySelector("input").oninput();
                document.body.dataset.found = shown();
                document.body.dataset.charts = document.querySelectorAll(".chart svg").length;
                </script></body>"""));
        String dom = Browser.pageOf(report, folder);
        assertThat(dom.lines()
                        .filter(line -> line.contains("<body"))
                        .findFirst()
                        .orElseThrow())
                .contains(
                        "data-ready=\"true\"",
                        "data-sorted=\"007,008,009,010\"",
                        "data-found=\"009\"",
                        "data-clipped=\"4\"",
                        "data-members=\"010,009\"",
                        "data-charts=\"9\"")
                .doesNotContain("hacked");
        assertThat(dom.contains(">&lt;/script&gt;&lt;img"))
                .as("the name is shown as text")
                .isTrue();
    }

    @Test
    @Tag("long")
    void theSparkJarReadsWorkbooksToo() throws Exception {
        Command.inProcess("init", workbook()).assertStatus(0);
        Command.inProcess("run", folder.resolve("job.yaml")).assertStatus(0);
        Command.onSpark("run", folder.resolve("job.yaml"), "--out", folder.resolve("spark"))
                .assertStatus(0);
        assertThat(folder.resolve("spark/contributions.csv"))
                .hasSameBinaryContentAs(folder.resolve("results/contributions.csv"));
    }

    @Test
    void initMarksWhatItAssumesAndItsStressWorks() throws IOException {
        Path loans = Files.writeString(
                folder.resolve("loans.csv"),
                "Loan No.,Client,Industry,ead,pd,lgd\n01,A,Oil & Gas,5,0.1,1\n02,A,Retail,7,0.1,1\nTotal,,,12,,\n");
        Command.inProcess("init", loans).assertStatus(0);
        Path job = folder.resolve("job.yaml");
        assertThat(job)
                .content()
                .contains("totals: skip   # ASSUMED", "obligor: Client   # ASSUMED")
                .doesNotContain("no id column");
        Files.writeString(
                job, Files.readString(job).replace("# stress", "stress").replace("obligor: Client", "id: Loan No."));
        assertThat(Command.inProcess("run", job).assertStatus(2).err()).contains("obligor: Client}");
        Command.inProcess("run", job, "--set", "portfolio.ignore=Client", "--set", "model.factor-correlation=0.5")
                .assertStatus(0);
    }

    @Test
    void candidatesAreReadWithTheJobsColumns() throws IOException {
        Files.writeString(folder.resolve("loans.csv"), "Ref,Client,Drawn,pd\n01,A,5,0.1\n02,B,7,0.2\n");
        Path job = Files.writeString(
                folder.resolve("job.yaml"),
                "portfolio: {file: loans.csv, columns: {id: Ref, obligor: Client, ead: Drawn}, units: {pd: fraction}}\nmodel: {name: gaussian, rho: 0, lgd: 1}\nmeasures: [el]\n");
        Command.inProcess("what-if", job, Files.writeString(folder.resolve("new.csv"), "Ref,Client,ead\n03,B,10\n"))
                .assertStatus(0);
        String[] quote =
                Files.readAllLines(folder.resolve("results/what-if.csv")).get(1).split(",", -1);
        assertThat(quote[0]).isEqualTo("03");
        assertThat(Double.parseDouble(quote[2]))
                .as("the exposure times its borrower's PD")
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void theSchemaInTheDocsComesFromTheDeclarations() throws IOException {
        assertThat(Files.readString(Jobs.ROOT.resolve("docs/job.schema.json")).strip())
                .as("docs/job.schema.json, which ./tailshare plugins --schema writes")
                .contains("\"global-rho\"")
                .isEqualTo(Command.inProcess("plugins", "--schema").out().strip());
    }
}
