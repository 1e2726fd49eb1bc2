package org.tailshare.runner.guard;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailshare.api.InputException;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.workers.ClusterException;

/** Calls into plugins, and pins whatever they throw on the right one. */
public final class Blame {
    private Blame() {}

    /**
     * Runs an action of one plugin. Since plugins call one another, the one to blame is the first among the job's steps
     * whose code is on the stack.
     */
    public static <T> T on(Installed called, List<Installed> others, Supplier<T> action) {
        try {
            return Objects.requireNonNull(action.get(), "it returned null");
        } catch (InputException | PluginException | ClusterException | CancellationException passed) {
            throw passed;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            List<Installed> suspects =
                    Stream.concat(Stream.of(called), others.stream()).toList();
            throw Arrays.stream(thrown.getStackTrace())
                    .flatMap(frame -> Stream.concat(
                            suspects.stream()
                                    .filter(plugin -> frame.getClassName()
                                            .startsWith(
                                                    plugin.plugin().getClass().getName())),
                            suspects.stream()
                                    .filter(plugin -> frame.getClassName()
                                            .startsWith(
                                                    plugin.plugin().getClass().getPackageName() + "."))))
                    .findFirst()
                    .orElse(called)
                    .fault(thrown);
        }
    }
}
