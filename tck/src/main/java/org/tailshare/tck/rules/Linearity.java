package org.tailshare.tck.rules;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;

/** Checks that parts can be fed piece by piece, as estimators do. */
final class Linearity {
    private static final int SCENARIOS = 16;

    private Linearity() {}

    static void check(Sample sample) {
        for (Split split : sample.splits()) {
            Parts parts = split.breakdown().parts();
            linear("addTotal", parts, 1, (risk, sums) -> parts.addTotal(risk[0], sums));
            if (parts.needs().contains(Need.POSITIONS)) {
                linear("addPositions", parts, split.book().positions(), parts::addPositions);
            }
            if (parts.needs().contains(Need.PROJECTIONS) || parts.needs().contains(Need.FACTORS)) {
                double[][] factors = new Scenarios(split.book().factors(), SCENARIOS, 1, 7).factors;
                linear(
                        "addScenarios",
                        parts,
                        SCENARIOS,
                        (weights, sums) -> parts.addScenarios(
                                factors, new double[][] {weights}, new SplittableRandom(8), new double[][] {sums}));
            }
        }
    }

    private static void linear(String method, Parts parts, int inputs, BiConsumer<double[], double[]> add) {
        SplittableRandom random = new SplittableRandom(9);
        double[] first = random.doubles(inputs, 1, 2).toArray();
        double[] second = random.doubles(inputs, -4, -3).toArray();
        double[] pieces = new double[parts.size()];
        add.accept(first.clone(), pieces);
        add.accept(second.clone(), pieces);
        double[] whole = new double[parts.size()];
        add.accept(
                IntStream.range(0, inputs)
                        .mapToDouble(i -> first[i] + second[i])
                        .toArray(),
                whole);
        Check.close(
                pieces,
                whole,
                Check.NUMERICAL,
                "a part, when " + method + " is given its input in two pieces,",
                "Add to the sums with +=, and leave all that is not linear to Breakdown.rows.");
    }
}
