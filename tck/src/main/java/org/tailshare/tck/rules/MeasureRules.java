package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Weighting;
import org.tailshare.tck.fixtures.Measures;

/** Section 9: risk measures. */
final class MeasureRules {
    static final List<Rule> RULES = List.of(
            Rule.must("9.1", "Each atom gets one finite weight", MeasureRules::finite),
            Rule.must("9.2", "The weights depend on the distribution alone", MeasureRules::pure),
            Rule.must("9.3", "Scaling the loss scales the risk", MeasureRules::homogeneous),
            Rule.must("9.4", "The weights are the gradient of the risk", MeasureRules::gradient),
            Rule.must(
                    "9.5",
                    "Outcomes count by their probability, and breaking a tie changes nothing",
                    MeasureRules::ties),
            Rule.must("9.6", "Declared translation holds", MeasureRules::translation),
            Rule.must("9.7", "Declared monotonicity holds", MeasureRules::monotonicity),
            Rule.must("9.8", "Declared subadditivity holds", MeasureRules::subadditivity),
            Rule.must("9.9", "A declared level is a probability below 1", MeasureRules::level));

    /** The kit's losses are of the order of 10. */
    private static final double TOLERANCE = 10 * Check.NUMERICAL;

    private MeasureRules() {}

    static void finite(Sample sample) {
        Weighting measure = sample.measure();
        for (Distribution law : Outcomes.awkward(measure)) {
            double[] weights = measure.weights(law);
            Check.that(
                    weights.length == law.size() && Arrays.stream(weights).allMatch(Double::isFinite),
                    "the weights of " + Outcomes.show(law) + " are " + Arrays.toString(weights)
                            + ". Return one finite weight for each atom.");
        }
    }

    private static void pure(Sample sample) {
        Weighting measure = sample.measure();
        List<Distribution> laws = Outcomes.awkward(measure);
        // Arrays are held until all are computed, which exposes one that is reused.
        Supplier<double[][]> weigh = () -> laws.stream().map(measure::weights).toArray(double[][]::new);
        double[][] fresh =
                laws.stream().map(law -> sample.measure().weights(law).clone()).toArray(double[][]::new);
        for (double[][] weights : Threads.together(3, weigh)) {
            Check.that(
                    Arrays.deepEquals(weights, fresh),
                    "the weights changed between calls. Keep no state, and return a new array each time.");
        }
    }

    private static void homogeneous(Sample sample) {
        Weighting measure = sample.measure();
        for (Distribution law : Outcomes.awkward(measure)) {
            for (double scale : new double[] {2, 1e-6, 3e9}) {
                Check.close(
                        Measures.risk(measure, Outcomes.map(law, loss -> scale * loss)) / scale,
                        Measures.risk(measure, law),
                        TOLERANCE,
                        "per unit, the risk of " + scale + " times " + Outcomes.show(law),
                        "Use no absolute amounts or tolerances.");
            }
        }
    }

    private static void gradient(Sample sample) {
        Weighting measure = sample.measure();
        double step = 1e-4;
        Outcomes.many(measure, 8).map(space -> space.law(space.loss())).forEach(law -> {
            double[] weights = measure.weights(law);
            for (int atom = 0; atom < law.size(); atom++) {
                double at = law.loss(atom);
                double up = Measures.risk(measure, Outcomes.map(law, loss -> loss == at ? loss + step : loss));
                double down = Measures.risk(measure, Outcomes.map(law, loss -> loss == at ? loss - step : loss));
                Check.close(
                        law.probability(atom) * weights[atom],
                        (up - down) / (2 * step),
                        1e-3,
                        "probability times weight at the loss " + at + " of " + Outcomes.show(law),
                        "Make it the derivative of the risk by that loss, or the contributions are not Euler's.");
            }
        });
    }

    private static void ties(Sample sample) {
        Weighting measure = sample.measure();
        // Together these traits make a measure continuous. Without them it may jump at its quantile, as tce does.
        boolean continuous =
                measure.traits().containsAll(Set.of(Weighting.Trait.TRANSLATION, Weighting.Trait.MONOTONICITY));
        Outcomes.many(measure, 8).map(space -> space.law(space.loss())).forEach(law -> {
            int exempt = continuous || measure.level().isEmpty()
                    ? -1
                    : law.quantileAtom(measure.level().getAsDouble());
            for (int atom : IntStream.range(0, law.size())
                    .filter(atom -> atom != exempt)
                    .toArray()) {
                double[] losses = Arrays.copyOf(Outcomes.losses(law), law.size() + 1);
                double[] probabilities = Arrays.copyOf(Outcomes.probabilities(law), law.size() + 1);
                losses[law.size()] = losses[atom] + 1e-8;
                probabilities[law.size()] = 0.7 * probabilities[atom];
                probabilities[atom] *= 0.3;
                Check.close(
                        Measures.risk(measure, Measures.distribution(losses, probabilities)),
                        Measures.risk(measure, law),
                        TOLERANCE,
                        "with the atom at " + losses[atom] + " split in two, the risk of " + Outcomes.show(law),
                        "Weigh atoms by probability, not by rank, and share out the atom at a quantile.");
            }
        });
    }

    private static Weighting declaring(Sample sample, Weighting.Trait trait) {
        Weighting measure = sample.measure();
        Check.applies(measure.traits().contains(trait), "the measure does not declare " + trait);
        return measure;
    }

    private static void translation(Sample sample) {
        Weighting measure = declaring(sample, Weighting.Trait.TRANSLATION);
        for (Distribution law : Outcomes.awkward(measure)) {
            for (double sure : new double[] {5, -50}) {
                Check.close(
                        Measures.risk(measure, Outcomes.map(law, loss -> loss + sure)),
                        Measures.risk(measure, law) + sure,
                        TOLERANCE,
                        "the risk of " + sure + " plus " + Outcomes.show(law),
                        "Make the weights average 1, or withdraw TRANSLATION.");
            }
        }
    }

    private static void monotonicity(Sample sample) {
        Weighting measure = declaring(sample, Weighting.Trait.MONOTONICITY);
        Outcomes.many(measure, 60).forEach(space -> {
            double[] loss = space.loss();
            Distribution law = space.law(loss);
            double risk = Measures.risk(measure, law);
            for (int outcome = 0; outcome < loss.length; outcome++) {
                double[] worse = loss.clone();
                worse[outcome] += 1;
                if (!(Measures.risk(measure, space.law(worse)) >= risk - TOLERANCE)) {
                    throw Check.failure("the risk of " + Outcomes.show(law) + " falls when an outcome that loses "
                            + loss[outcome] + " loses 1 more. Correct the weights, or withdraw MONOTONICITY.");
                }
            }
        });
    }

    private static void subadditivity(Sample sample) {
        Weighting measure = declaring(sample, Weighting.Trait.SUBADDITIVITY);
        // Two losses that each hide beyond the level, but not together: the classic flaw of a quantile.
        double rare = 0.75 * Outcomes.tail(measure);
        subadditive(measure, new double[] {0, 10, 0}, new double[] {0, 0, 10}, new double[] {1 - 2 * rare, rare, rare});
        Outcomes.many(measure, 200)
                .forEach(space -> subadditive(measure, space.loss(), space.loss(), space.probabilities));
    }

    private static void subadditive(Weighting measure, double[] first, double[] second, double[] probabilities) {
        double[] sum = IntStream.range(0, first.length)
                .mapToDouble(outcome -> first[outcome] + second[outcome])
                .toArray();
        double[] risks = Stream.of(first, second, sum)
                .mapToDouble(loss -> Measures.risk(measure, Measures.distribution(loss, probabilities)))
                .toArray();
        Check.that(
                risks[2] <= risks[0] + risks[1] + TOLERANCE,
                "the losses " + Arrays.toString(first) + " and " + Arrays.toString(second) + " have risks " + risks[0]
                        + " and " + risks[1] + ", but their sum has " + risks[2]
                        + ". Correct the weights, or withdraw SUBADDITIVITY.");
    }

    private static void level(Sample sample) {
        double level = sample.measure().level().orElseThrow(() -> Check.notApplicable("the measure has no level"));
        Check.that(level >= 0 && level < 1, "level() is " + level + ". Return a probability such as 0.999, or empty.");
    }
}
