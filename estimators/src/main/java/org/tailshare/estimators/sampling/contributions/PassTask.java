package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tailshare.api.Parts;
import org.tailshare.estimators.common.PartSums;
import org.tailshare.estimators.sampling.distribution.Replay;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.BookDraws;

/** One task's scenarios in a {@link ContributionPass}. One thread uses it. */
final class PassTask {
    /** The weights of at most so many scenarios are piled together, which bounds the memory for their factors. */
    private static final int MOST_PILED = 8 * BatchSchedule.BLOCK;

    /** Scenarios go to the parts this many at a time. */
    private static final int BLOCK_OF_PARTS = 256;

    private static final long OWN_RANDOM_NUMBERS = 2L * BatchSchedule.BATCHES;

    private final ContributionPass pass;
    private final PassRows rows;
    private final Replay sample;
    private final int number;
    private final PartSums sums;
    private final Credits credits;
    private final double[] losses;
    private final double[] probabilities;
    private final RandomStream random;

    /** The factors and the rows' weights of the scenarios that wait to be piled. */
    private final List<double[][]> waitingFactors = new ArrayList<>();

    private final List<double[][]> waitingWeights = new ArrayList<>();

    PassTask(ContributionPass pass, Replay sample, List<Parts> parts, int number) {
        this.pass = pass;
        rows = pass.rows;
        this.sample = sample;
        this.number = number;
        sums = new PartSums(parts, rows.size);
        credits = new Credits(
                pass, sample.schedule().batch(number), sums.wantsPositions() ? pass.book.book.positions() : 0);
        double[][] drawn = sample.lossesAndProbabilities(number);
        losses = drawn[0];
        probabilities = drawn[1];
        random = new RandomStream(
                pass.subject.seed(), OWN_RANDOM_NUMBERS + sample.schedule().batch(number));
    }

    double[] run(BatchSums layout, Optional<KnownMeans> known, Optional<EarlierPass> earlier) {
        double[] linear = new double[rows.size];
        boolean everyScenario =
                (sums.wantsPositions() && rows.hasWeight() && (pass.integrates() || pass.price != Price.EULER))
                        || (sums.wantsScenarios(table -> table.means().isEmpty())
                                && rows.risks.measures.stream().anyMatch(measure -> measure.bodyWeight() != 0));
        int[] needed = new int[losses.length];
        int size = 0;
        for (int s = earlier.map(done -> done.covers(sample.schedule(), number)).orElse(0); s < losses.length; s++) {
            int piece = rows.curves.piece(losses[s]);
            boolean any = everyScenario;
            for (int row = 0; row < rows.size; row++) {
                double weight = rows.curves.weight(piece, row, losses[s]);
                any |= weight != 0;
                linear[row] += probabilities[s] * weight * losses[s];
            }
            needed[size] = s;
            size += any ? 1 : 0;
        }
        if (sums.wantsPositions() || sums.wantsScenarios()) {
            BatchSchedule.forEachBlock(Arrays.copyOf(needed, size), (places, first) -> add(places));
            pile();
        }
        return layout.open(
                number,
                sums,
                credits.sums,
                linear,
                known,
                1 - earlier.map(EarlierPass::share).orElse(0.0));
    }

    private void add(int[] places) {
        int first = sample.schedule().first(number);
        ScenarioBlock block = sample.block(
                sample.schedule().batch(number),
                Arrays.stream(places).map(place -> first + place).toArray());
        double[][] weights = new double[rows.size][places.length];
        int[] weighted = new int[places.length];
        int size = 0;
        for (int s = 0; s < places.length; s++) {
            int piece = rows.curves.piece(losses[places[s]]);
            boolean any = false;
            for (int row = 0; row < weights.length; row++) {
                weights[row][s] = probabilities[places[s]] * rows.curves.weight(piece, row, losses[places[s]]);
                any |= weights[row][s] != 0;
            }
            weighted[size] = s;
            size += any ? 1 : 0;
        }
        weighted = Arrays.copyOf(weighted, size);
        if (sums.wantsScenarios()) {
            addScenarios(block, places, weights, weighted);
        }
        if (sums.wantsPositions() && rows.hasWeight()) {
            addPositions(block, places, weights, weighted);
        }
    }

    /** A table that does not know its means has them sampled, under the body's weights too. */
    private void addScenarios(ScenarioBlock block, int[] places, double[][] weights, int[] weighted) {
        boolean hasBody = rows.risks.measures.stream().anyMatch(measure -> measure.bodyWeight() != 0);
        Predicate<Parts> samplesMeans = table -> hasBody && table.means().isEmpty();
        addScenarios(samplesMeans.negate(), block, places, weights, weighted);
        if (sums.wantsScenarios(samplesMeans)) {
            double[][] whole = weights.clone();
            for (int row = 0; row < rows.measures; row++) {
                whole[row] = Vectors.plus(
                        weights[row], rows.risks.measures.get(row).bodyWeight(), Vectors.picked(probabilities, places));
            }
            addScenarios(
                    samplesMeans,
                    block,
                    places,
                    whole,
                    IntStream.range(0, places.length).toArray());
        }
    }

    private void addScenarios(
            Predicate<Parts> chosen, ScenarioBlock block, int[] places, double[][] weights, int[] some) {
        int blocks = (some.length + BLOCK_OF_PARTS - 1) / BLOCK_OF_PARTS;
        for (int at = 0; at < blocks && sums.wantsScenarios(chosen); at++) {
            int[] own = Arrays.copyOfRange(some, some.length * at / blocks, some.length * (at + 1) / blocks);
            long stream = -1L - sample.schedule().first(number) - places[own[0]];
            sums.addScenarios(chosen, columns(block.factors, own), columns(weights, own), () -> random.moveTo(stream));
        }
    }

    private void addPositions(ScenarioBlock block, int[] places, double[][] weights, int[] weighted) {
        double[] ownLosses = Vectors.picked(losses, places);
        double[] ownProbabilities = Vectors.picked(probabilities, places);
        if (!pass.integrates()) {
            BookDraws.forEachScenario(block.draws(pass.book), (drawn, s) -> {
                for (int entry = 0; entry < drawn.size(); entry++) {
                    credits.addDrawn(drawn.position(entry), drawn.amount(entry), ownLosses[s], ownProbabilities[s]);
                }
            });
            return;
        }
        new OwnOutcomes(pass, block, ownLosses, ownProbabilities, credits)
                .addAll(random.moveTo(sample.schedule().first(number) + places[0]));
        double[] unused = new double[weighted.length];
        double[][] factors = new double[block.factors.length][];
        Arrays.setAll(factors, k -> pass.means.support.get(k) ? Vectors.picked(block.factors[k], weighted) : unused);
        double[][] counted = new double[weights.length][];
        Arrays.setAll(counted, row -> Vectors.times(credits.multiples[row], Vectors.picked(weights[row], weighted)));
        waitingFactors.add(factors);
        waitingWeights.add(counted);
        if (waitingFactors.size() * BatchSchedule.BLOCK >= MOST_PILED) {
            pile();
        }
    }

    private void pile() {
        if (waitingWeights.stream().anyMatch(weights -> weights[0].length > 0)) {
            pass.means.add(joined(waitingFactors), joined(waitingWeights), random.nextDouble(), credits.sums);
        }
        waitingFactors.clear();
        waitingWeights.clear();
    }

    private static double[][] columns(double[][] block, int[] some) {
        double[][] picked = new double[block.length][];
        Arrays.setAll(picked, row -> Vectors.picked(block[row], some));
        return picked;
    }

    private static double[][] joined(List<double[][]> blocks) {
        double[][] whole = new double[blocks.get(0).length][];
        Arrays.setAll(
                whole,
                row -> Vectors.flatten(blocks.stream().map(block -> block[row]).toArray(double[][]::new)));
        return blocks.size() == 1 ? blocks.get(0) : whole;
    }
}
