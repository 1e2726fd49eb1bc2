package org.tailshare.runner.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tailshare.runner.Progress;
import org.tailshare.runner.output.Text;

/** Shows that a run is alive: on a terminal by a bar once it has taken a second, and in a log by a line now and then. */
final class TerminalProgress implements Progress, AutoCloseable {
    private static final int WIDTH = 79;
    private static final long QUIET_NANOS = 1_000_000_000;

    private static final Duration BETWEEN_LINES = Duration.ofSeconds(15);

    private final PrintWriter err;
    private final LongSupplier clock;
    /** Java cannot tell whether standard error is a terminal, so the start script does. */
    private final boolean terminal = Boolean.getBoolean("tailshare.terminal");

    private final long start;
    private long lastLine;
    private @Nullable ProgressBar bar;

    TerminalProgress(PrintWriter err) {
        this(err, System::nanoTime);
    }

    TerminalProgress(PrintWriter err, LongSupplier clock) {
        this.err = err;
        this.clock = clock;
        start = clock.getAsLong();
        lastLine = start;
    }

    @Override
    public void update(String stage, int done, int total) {
        long now = clock.getAsLong();
        if (!terminal && now - lastLine >= BETWEEN_LINES.toNanos()) {
            lastLine = now;
            err.println("progress: " + Duration.ofNanos(now - start).toSeconds() + " s, " + Text.onTerminal(stage)
                    + ", " + done + " of " + total + " tasks");
            err.flush();
        }
        if (!terminal || now - start < QUIET_NANOS) {
            return;
        }
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(Text.onTerminal(stage))
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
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
