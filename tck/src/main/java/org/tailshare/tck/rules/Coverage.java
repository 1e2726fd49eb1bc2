package org.tailshare.tck.rules;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;

/** Holds an estimator's standard errors against its real errors, over many seeds. */
final class Coverage {
    private static final int SEEDS = 32;

    /** The two-sided 95% point of Student's t for 32 batches. */
    private static final double T = 2.04;

    /** Ten or more misses in 32 have a chance of 2.3e-6. */
    private static final int TOO_MANY = 10;

    private Coverage() {}

    static void covers(Sample sample) {
        sample.scores().forEach((what, scores) -> {
            long misses =
                    scores.stream().filter(score -> !(Math.abs(score) <= T)).count();
            Check.that(
                    misses < TOO_MANY,
                    "the 95% interval for " + what + " missed the known answer on " + misses + " of " + SEEDS
                            + " seeds. Remove the bias, or take the error from independent batches that each redo the whole estimate.");
        });
    }

    static void tight(Sample sample) {
        sample.scores().forEach((what, scores) -> {
            double size = Math.sqrt(scores.stream()
                    .mapToDouble(score -> score * score)
                    .average()
                    .orElseThrow());
            Check.that(
                    size >= 0.4,
                    "the real error of " + what + " is only " + (float) size
                            + " of its standard error. Report the error of the mean of the batches, and let the seed change the sample.");
        });
    }

    /** Returns, for each sampled figure, its error in standard errors under each seed. */
    static Map<String, List<Double>> scores(Sample sample) {
        Trial trial = sample.trials().stream()
                .filter(candidate -> !candidate.approximate())
                .filter(candidate -> candidate
                        .run()
                        .estimate()
                        .risks()
                        .get(0)
                        .standardError()
                        .isPresent())
                .findFirst()
                .orElseThrow(() -> Check.notApplicable("the estimator is deterministic or approximate"));
        Check.applies(
                sample.plugin().parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals("seed")
                                && parameter.types().contains(Parameter.Type.INTEGER)),
                "the estimator has no whole-number parameter 'seed' to vary");
        Optional<Probe> probe = trial.probe(Need.POSITIONS);
        List<Figure> risks = trial.trueRisks();
        Figure[][] parts =
                probe.map(positions -> positions.truth(trial.measures())).orElse(new Figure[risks.size()][0]);
        Map<String, List<Double>> scores = new LinkedHashMap<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            Trial.Result result = trial.seeded(seed).run(probe);
            for (int m = 0; m < risks.size(); m++) {
                double floor = Check.NUMERICAL * risks.get(m).value();
                add(scores, trial.describe(m), result.estimate().risks().get(m), risks.get(m), floor);
                for (int i = 0; i < parts[m].length - 1; i++) {
                    add(
                            scores,
                            "position " + i + " in " + trial.describe(m),
                            result.answers().get(m).get(i),
                            parts[m][i],
                            floor);
                }
            }
        }
        // A figure that is exact on some seeds, as under a control variate, has too few scores to judge.
        scores.values().removeIf(list -> list.size() < SEEDS && list.stream().allMatch(score -> Math.abs(score) <= T));
        return scores;
    }

    private static void add(Map<String, List<Double>> scores, String what, Figure figure, Figure truth, double floor) {
        double gap = figure.value() - truth.value();
        if (!(Math.abs(gap) <= floor && Check.error(figure) <= floor)) {
            scores.computeIfAbsent(what, key -> new ArrayList<>()).add(gap / Check.error(figure));
        }
    }
}
