package org.tailshare.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailshare.runner.Job;
import org.tailshare.runner.Tailshare;

class WholeBankTest {
    private static final Path EXAMPLE = Path.of("../examples/whole-bank");

    @Test
    void theExampleIsWhatTheGeneratorWrites(@TempDir Path folder) throws IOException {
        WholeBank.write(folder, WholeBank.FACILITIES);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.toList())
                    .hasSize(6)
                    .allSatisfy(file -> assertThat(file).hasSameTextualContentAs(EXAMPLE.resolve(file.getFileName())));
        }
    }

    @Test
    void itsJobsEarnNoWarning() {
        Tailshare tailshare = Tailshare.builder().build();
        for (String job : List.of("job.yaml", "factors.yaml")) {
            assertThat(tailshare.check(Job.read(EXAMPLE.resolve(job)))).isEmpty();
        }
    }
}
