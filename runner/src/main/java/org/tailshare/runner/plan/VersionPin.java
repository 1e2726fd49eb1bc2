package org.tailshare.runner.plan;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.job.Node;
import org.tailshare.runner.plugins.Installed;

/** Holds a plugin to the version that a job pins. A stored job must still run after an upgrade, so that only warns. */
final class VersionPin {
    private static final Pattern NUMBERS = Pattern.compile("\\d{1,9}(\\.\\d{1,9}){0,5}");

    private VersionPin() {}

    /** Returns a warning if the plugin is a later release of the same major version, and throws if it is any other. */
    static Optional<String> check(Installed installed, Node pin) {
        if ((installed.version() + ".").startsWith(pin.text() + ".")) {
            return Optional.empty();
        }
        String mismatch = pin.text() + " of the " + installed.kind().word() + " '" + installed.name() + "', but "
                + installed.origin() + " is " + installed.version();
        int[] pinned = numbers(pin.text());
        int[] found = numbers(installed.version());
        if (pinned.length > 0 && found.length > 0 && pinned[0] == found[0] && Arrays.compare(pinned, found) < 0) {
            return Optional.of("The job pins version " + mismatch
                    + ", a later release whose figures may differ. Change the pin to accept it.");
        }
        throw new PluginException(
                pin.place() + ": the job needs version " + mismatch + ". Install that version, or change the pin.");
    }

    private static int[] numbers(String version) {
        return NUMBERS.matcher(version).matches()
                ? Arrays.stream(version.split("\\.", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray()
                : new int[0];
    }
}
