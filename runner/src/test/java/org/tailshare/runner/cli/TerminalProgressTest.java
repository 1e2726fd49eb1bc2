package org.tailshare.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TerminalProgressTest {
    @Test
    void aLogGetsALineEveryFifteenSeconds() {
        StringWriter log = new StringWriter();
        long[] seconds = {0};
        try (TerminalProgress progress = new TerminalProgress(new PrintWriter(log), () -> seconds[0] * 1_000_000_000)) {
            for (int task = 1; task <= 40; task++) {
                seconds[0] = task;
                progress.update("Drawing", task, 40);
            }
        }
        assertThat(log.toString().lines())
                .containsExactly("progress: 15 s, Drawing, 15 of 40 tasks", "progress: 30 s, Drawing, 30 of 40 tasks");
    }
}
