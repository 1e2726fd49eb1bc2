package org.tailshare.runner.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagingTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesEarlierFilesWholeAndNothingElse() throws IOException {
        Files.writeString(folder.resolve("a"), "earlier");
        try (Staging staging = new Staging(folder)) {
            staging.write("a", out -> out.write('x'));
            assertThatThrownBy(() -> staging.write("b", out -> {
                        throw new UncheckedIOException(new IOException("No space left on device"));
                    }))
                    .isInstanceOf(IOException.class);
        }
        assertThat(folder.toFile().list()).containsExactly("a");
        assertThat(folder.resolve("a")).hasContent("earlier");
    }

    @Test
    void aFailedRenameIsUndone() throws IOException {
        Files.writeString(folder.resolve("a"), "earlier");
        try (Staging staging = new Staging(folder)) {
            staging.write("a", out -> out.write('x'));
            staging.write("b", out -> out.write('y'));
            Files.delete(
                    folder.toFile().listFiles(File::isDirectory)[0].toPath().resolve("b"));
            assertThatThrownBy(() -> staging.commit(Set.of())).isInstanceOf(IOException.class);
        }
        assertThat(folder.toFile().list()).containsExactly("a");
        assertThat(folder.resolve("a")).hasContent("earlier");
    }

    @Test
    void usersTextStaysText() {
        assertThat(Stream.of("=1+1", "@x", "-2+3", "+A", "-5", "BBB+").map(Text::inCsv))
                .containsExactly("'=1+1", "'@x", "'-2+3", "'+A", "-5", "BBB+");
        assertThat(Text.onTerminal("a\u001b[2Jb")).isEqualTo("a\\u001b[2Jb");
    }

    private Path abandoned(String... files) throws IOException {
        Path aside = Files.createDirectory(folder.resolve(".tailshare-1"));
        for (String file : files) {
            Files.writeString(aside.resolve(file), file);
        }
        return aside;
    }

    @Test
    void whatAKilledRunLeftIsClearedButALiveRunsFilesAreNot() throws IOException {
        Path aside = abandoned(".lock", "a");
        try (Staging live = new Staging(folder)) {
            assertThat(aside).doesNotExist();
            live.write("b", out -> out.write('x'));
            new Staging(folder).close();
            live.commit(Set.of());
        }
        assertThat(folder.toFile().list()).containsExactly("b");
    }

    @Test
    void aRunKilledAmidItsRenamesIsFinished() throws IOException {
        Files.writeString(folder.resolve("b"), "old b");
        abandoned(".lock", "a", "b", "earlier-a");
        new Staging(folder).close();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b");
        assertThat(folder.resolve("b")).hasContent("b");
    }
}
