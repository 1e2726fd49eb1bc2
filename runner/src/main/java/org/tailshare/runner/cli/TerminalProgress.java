package org.tailshare.runner.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tailshare.runner.Progress;
import org.tailshare.runner.output.Text;

/** A progress bar, shown only on a terminal and only once a run has taken a second. */
final class TerminalProgress implements Progress, AutoCloseable {
    private static final int WIDTH = 79;
    private static final long QUIET_NANOS = 1_000_000_000;

    private final PrintWriter err;
    /** Java cannot tell whether standard error is a terminal, so the start script does. */
    private final boolean terminal = Boolean.getBoolean("tailshare.terminal");

    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;

    TerminalProgress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void update(String stage, int done, int total) {
        if (!terminal || System.nanoTime() - start < QUIET_NANOS) {
            return;
        }
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(Text.onTerminal(stage))
                    .setInitialMax(total)
                    .startsFrom(done, java.time.Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.stepTo(done);
        if (done == total) {
            close();
        }
    }

    private void draw(String line) {
        err.print("\r" + line + "\r");
        err.flush();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            draw(" ".repeat(WIDTH));
        }
    }
}
