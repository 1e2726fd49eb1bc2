package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailshare.testing.Jobs;

class CommandLineTest {
    private static final String JOB = """
            portfolio: book.csv
            model: {name: gaussian, rho: 0.2, lgd: 1}
            estimator: {name: monte-carlo, scenarios: 100000}
            measures: [sd, {name: es, level: 99%}]
            decompositions: [euler, hoeffding]
            """;

    @TempDir
    Path folder;

    private Path job(String text, String portfolio) throws IOException {
        Files.writeString(folder.resolve("book.csv"), portfolio);
        return Files.writeString(folder.resolve("job.yaml"), text);
    }

    private Path goodJob() throws IOException {
        return job(JOB, "id,ead,pd\n=1+1,100,0.02\n\"b, c\",50,0.05\n");
    }

    @Test
    void oneSeedGivesTheSameBytesOnAnyNumberOfThreads() throws Exception {
        Path job = goodJob();
        assertThat(Command.packaged("run", job, "--threads", 1).assertStatus(0).out())
                .contains("es 0.99", "(idiosyncratic)");
        Command.packaged("run", job, "--threads", 3, "--out", folder.resolve("three"))
                .assertStatus(0);
        Command.inProcess("run", job, "--set", "estimator.seed=2", "--out", folder.resolve("other"))
                .assertStatus(0);
        for (String file : List.of("measures.csv", "contributions.csv", "results.json")) {
            byte[] bytes = Files.readAllBytes(folder.resolve("results").resolve(file));
            assertThat(Files.readAllBytes(folder.resolve("three").resolve(file)))
                    .isEqualTo(bytes);
            assertThat(Files.readAllBytes(folder.resolve("other").resolve(file)))
                    .isNotEqualTo(bytes);
        }
        assertThat(Files.readString(folder.resolve("results/contributions.csv")))
                .startsWith("decomposition,measure,part,driver,value,std_error,share\neuler,sd,'=1+1,,")
                .contains("\"b, c\"");
        assertThat(Files.readString(folder.resolve("results/results.json")))
                .contains("\"formatVersion\":1", "\"model gaussian\":\"1.", "\"sha256\"", "\"seed\":1");
    }

    @Test
    void everyFaultIsListedAtOnceWithItsPlace() throws IOException {
        Path job = job(
                JOB.replace("rho: 0.2", "rho: 0.2, granlar: true")
                                .replace("99%", "1.5")
                                .replace("hoeffding", "hoefding")
                        + "outptu: x\n",
                "id,ead,pd\na,abc,0.02\na,5,2\n");
        assertThat(Command.inProcess("run", job).assertStatus(2).err())
                .contains(
                        "job.yaml, line 2, column 35: unknown setting 'granlar'. Did you mean 'granular'?",
                        "job.yaml, line 4, column 27: 'level' cannot be '1.5'",
                        "job.yaml, line 5, column 25: unknown decomposition 'hoefding'. Did you mean 'hoeffding'?",
                        "job.yaml, line 6, column 1: unknown key 'outptu'. Did you mean 'outputs'?",
                        "book.csv, line 2, column ead: 'abc' is not a number",
                        "book.csv, line 3, column pd: 2 is outside [0, 1]",
                        "book.csv, line 3, column id: the id 'a' is also at");
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    void badArgumentsAndMissingFilesExitWithTwo() throws IOException {
        Command.inProcess().assertStatus(2);
        Command.inProcess("run", folder.resolve("none.yaml")).assertStatus(2);
        Command.inProcess("run", goodJob(), "--threads", 0).assertStatus(2);
        Command.inProcess("run", goodJob(), "--out", folder.resolve("book.csv")).assertStatus(2);
        Command.inProcess("plugins", "gausian").assertStatus(2);
    }

    @Test
    void resultsNeverReplaceAnInput() throws IOException {
        Path job = goodJob();
        Files.move(folder.resolve("book.csv"), folder.resolve("measures.csv"));
        Command.inProcess("run", job, "--set", "portfolio=measures.csv", "--out", folder)
                .assertStatus(2);
        assertThat(folder.resolve("measures.csv")).content().startsWith("id,ead,pd");
    }

    @Test
    void checkSaysHowTheTableWasRead() throws IOException {
        Command check = Command.inProcess("check", job(JOB, "Exposure;PD (%);LGD downturn\n100;2,5;0,4\n"))
                .assertStatus(0);
        assertThat(check.out())
                .contains(
                        "semicolon-separated",
                        "'Exposure' is read as ead",
                        "from 0.025 to 0.025",
                        "absent: 1 throughout",
                        "monte-carlo");
        assertThat(check.out()).contains("not used: LGD downturn");
    }

    @Test
    void helpAndTheReferencePageComeFromTheDeclarations() throws IOException {
        assertThat(Command.inProcess("plugins", "gaussian").assertStatus(0).out())
                .contains("global-rho: a number in [0, 1)", "column beta.*", "Projections");
        assertThat(Files.readString(Jobs.ROOT.resolve("docs/reference.md")))
                .as("docs/reference.md, which ./tailshare plugins --markdown writes")
                .isEqualTo(Command.inProcess("plugins", "--markdown").out());
    }
}
