package org.tailshare.runner.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tailshare.runner.table.SourceFile;

/** No run destroys or exposes a file. */
class OutputFolderTest {
    @TempDir
    Path root;

    private Path out;
    private Path job;

    @BeforeEach
    void start() throws IOException {
        out = Files.createDirectory(root.resolve("out"));
        job = Files.writeString(root.resolve("job.yaml"), "job");
    }

    private OutputFolder open(Path owner, String... names) throws IOException {
        SourceFile input = SourceFile.open(owner, owner.toString(), "", Optional.empty());
        return new OutputFolder(out, "run", Optional.of(owner), List.of(input), Set.of(names));
    }

    private static void write(OutputFolder folder, String... names) throws IOException {
        folder.write(staging -> {
            for (String name : names) {
                staging.write(name, bytes -> bytes.write('x'));
            }
        });
    }

    private void run(Path owner, String... names) throws IOException {
        write(open(owner, names), names);
    }

    @Test
    void aUsersFileIsNeverReplacedEvenIfItComesDuringTheRun() throws IOException {
        OutputFolder folder = open(job, "a.csv", "b.csv");
        Files.writeString(out.resolve("b.csv"), "mine");
        assertThatThrownBy(() -> write(folder, "a.csv", "b.csv")).hasMessageContainingAll("b.csv", "--out");
        assertThatThrownBy(() -> open(job, "b.csv")).hasMessageContaining("--out");
        assertThat(out.toFile().list()).containsExactly("b.csv");
        assertThat(out.resolve("b.csv")).hasContent("mine");
    }

    @Test
    void anotherJobsResultsStayUntilTheyAreDeleted() throws IOException {
        run(job, "a.csv");
        Path other = Files.writeString(root.resolve("other.yaml"), "job");
        assertThatThrownBy(() -> open(other, "a.csv")).hasMessageContainingAll("job.yaml", "--out");
        Files.delete(out.resolve("a.csv"));
        run(other, "a.csv");
        assertThatThrownBy(() -> open(job, "a.csv")).hasMessageContaining("other.yaml");
    }

    @Test
    void staleResultsGoAndEditedOnesStay() throws IOException {
        run(job, "a.csv", "b.csv", "c.csv");
        Files.writeString(out.resolve("c.csv"), "y");
        assertThatThrownBy(() -> open(job, "a.csv", "c.csv")).hasMessageContaining("has been changed");
        run(job, "a.csv");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("a.csv", "c.csv", ".written-by-run");
    }

    @Test
    void aProjectMayBeMovedWhole(@TempDir Path elsewhere) throws IOException {
        run(job, "a.csv", "b.csv");
        out = Files.move(out, elsewhere.resolve("out"));
        run(Files.move(job, elsewhere.resolve("job.yaml")), "a.csv");
        assertThat(out.resolve("b.csv")).doesNotExist();
    }

    @Test
    void aReceiptCannotPointOutsideItsFolder() throws IOException {
        run(job, "a.csv");
        Path outside = Files.writeString(root.resolve("a.csv"), "x");
        Path receipt = out.resolve(".written-by-run");
        Files.writeString(receipt, Files.readString(receipt) + "../a.csv " + Receipt.checksum(outside) + "\n");
        run(job, "a.csv");
        assertThat(outside).exists();
    }

    private String mode(String name) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(out.resolve(name)));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void resultsAreNoMoreOpenThanTheInputsOrWhatTheyReplace() throws IOException {
        Files.setPosixFilePermissions(job, PosixFilePermissions.fromString("rw-r-----"));
        run(job, "a.csv", "b.csv");
        assertThat(mode("a.csv")).matches("rw-.-----|rw-..----");
        Files.setPosixFilePermissions(out.resolve("a.csv"), PosixFilePermissions.fromString("rw-------"));
        Files.setPosixFilePermissions(job, PosixFilePermissions.fromString("rw-r--r--"));
        run(job, "a.csv");
        assertThat(mode("a.csv")).isEqualTo("rw-------");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aClosedFolderGuardsTheInputsInIt() throws IOException {
        Path closed = Files.createDirectory(
                root.resolve("closed"),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        run(Files.writeString(closed.resolve("job.yaml"), "job"), "a.csv");
        assertThat(mode("a.csv")).isEqualTo("rw-------");
    }
}
