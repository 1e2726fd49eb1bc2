package org.tailshare.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/** Runs some typical jobs in one process, for {@code tailshare-speedup} to see which classes they need. */
public final class Rehearsal {
    /** An example, followed by what is set in it. */
    private static final List<List<String>> JOBS = List.of(
            List.of("whole-bank", "estimator={name: auto, precision: 0.025}"),
            List.of("bank-book", "estimator.precision=0.2", "decompositions=[euler, {name: euler, by: sector}]"),
            List.of(
                    "bank-book",
                    "estimator={name: auto, scenarios: 256}",
                    "decompositions=[hoeffding, time-slices, {name: hoeffding, share-interactions: true, label: shared}]"),
            List.of("haaf-tasche", "measures=[el, sd, {name: var, level: 0.99}, {name: tce, level: 0.999}]"),
            List.of("loan-tape", "estimator.name=auto"),
            List.of("mausser-rosen", "estimator=auto", "decompositions=[euler]"));

    private Rehearsal() {}

    /** Takes the folder of the examples, and one for the results. */
    public static void main(String[] arguments) {
        ToolProvider tool = Launcher.onClassPath().orElseThrow();
        for (List<String> job : JOBS) {
            List<String> command = new ArrayList<>(List.of(
                    "run",
                    Path.of(arguments[0], job.get(0), "job.yaml").toString(),
                    "--out",
                    Path.of(arguments[1], job.get(0)).toString()));
            for (String setting : job.subList(1, job.size())) {
                command.addAll(List.of("--set", setting));
            }
            int status = tool.run(System.out, System.err, command.toArray(String[]::new));
            if (status != 0) {
                System.exit(status);
            }
        }
    }
}
