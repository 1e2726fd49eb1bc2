package org.tailshare.runner.cli;

import org.tailshare.api.InputException;
import picocli.CommandLine.Option;

/** How many threads compute. */
final class ThreadOptions {
    private static final int MOST = 1024;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    int count() {
        if (threads < 1 || threads > MOST) {
            throw new InputException("--threads", "give a number from 1 to " + MOST + ".");
        }
        return threads;
    }
}
