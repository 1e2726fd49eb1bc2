package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tailshare.api.Parts;
import org.tailshare.api.Workers;
import org.tailshare.estimators.common.PartSums;
import org.tailshare.estimators.sampling.distribution.Replay;
import org.tailshare.estimators.sampling.distribution.WeightCurves;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Numbering;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.BookDraws;
import org.tailshare.numerics.units.KeyedBook;

/** The second pass: the contributions of some parts of a book under the weights of a sample. Never changed. */
public final class ContributionPass {
    /** The weights of at most so many scenarios are piled together, which bounds the memory for their factors. */
    private static final int MOST_PILED = 8 * BatchSchedule.BLOCK;

    /** Scenarios go to the parts this many at a time. */
    private static final int BLOCK_OF_PARTS = 256;

    private static final int PERTURBED_STRIDE = 4;
    private static final long OWN_RANDOM_NUMBERS = 2L * BatchSchedule.BATCHES;

    /**
     * A book, and how it was drawn.
     *
     * @param twisted its obligors that the proposal twists
     * @param integrates whether the obligors' own outcomes are integrated out
     */
    public record Subject(Impacts impacts, IntPredicate twisted, boolean integrates, long seed) {
        /** Returns a book as it is drawn in a generator's scenarios. */
        public static Subject of(Impacts impacts, ScenarioGenerator generator, boolean integrates) {
            return new Subject(
                    impacts,
                    obligor -> generator.isTwisted(impacts.book.key(obligor)),
                    integrates,
                    generator.randomness.seed());
        }
    }

    final KeyedBook book;
    final Impacts impacts;
    final PassRows rows;
    final Foci foci;
    final Price price;

    /** By position. An obligor's positions in one group are taken out of the loss together. */
    final int[] groups;

    private final Subject subject;
    private final WeightedMeans means;

    /** By position, for a secant's price. */
    private final int[] cells;

    /** Prepares a pass. Only Euler's price needs no groups. */
    public ContributionPass(Subject subject, PassRows rows, Price price, int[] groups) {
        this.subject = subject;
        this.rows = rows;
        this.price = price;
        this.groups = groups;
        impacts = subject.impacts;
        book = impacts.book;
        foci = new Foci(impacts, subject.twisted, integrates(), price, rows.risks.shortestScale());
        means = new WeightedMeans(book, foci.averaged);
        cells = price == Price.EULER ? new int[0] : cells();
    }

    /** Returns whether any obligor's own outcome is integrated out. */
    public boolean integrates() {
        return subject.integrates && !book.isSampled();
    }

    boolean isTwisted(int obligor) {
        return obligor >= 0 && subject.twisted.test(obligor);
    }

    /** Returns a number that a position shares with those whose losses are priced as one, or −1 if it always has Euler's price. */
    public int cell(int position) {
        return cells[position];
    }

    /** Returns whether a position counts as it was drawn. */
    boolean isDrawn(int position) {
        return Arrays.binarySearch(foci.asDrawn, position) >= 0;
    }

    private int[] cells() {
        int[] numbers = foci.numbers();
        Numbering<Long> distinct = new Numbering<>();
        return IntStream.range(0, numbers.length)
                .map(position -> {
                    int obligor = book.obligorOf(book.book.root(position));
                    return isDrawn(position) || obligor < 0 || book.count(obligor) == 1
                            ? distinct.add((long) numbers[position] << 32 | Integer.toUnsignedLong(groups[position]))
                            : -1;
                })
                .toArray();
    }

    /**
     * Splits the risks among some parts.
     *
     * @param addsUp whether the book is the one whose risks those are, so that its contributions must add up to them
     * @param known needed if a measure has a body weight
     */
    public Split split(Replay sample, List<Parts> parts, boolean addsUp, Optional<KnownMeans> known, Workers workers) {
        boolean anyPositions = new PartSums(parts, 0).wantsPositions();
        Optional<KnownMeans> used = known.filter(
                any -> anyPositions && rows.risks.measures.stream().anyMatch(measure -> measure.bodyWeight() != 0));
        double[] expectedLosses = used.map(KnownMeans::byPosition).orElse(new double[0]);
        BatchSums layout = new BatchSums(this, sample.schedule(), parts, addsUp);
        double[] merged = workers.fold(
                "Splitting the risk",
                sample.schedule().tasks(),
                task -> new Task(sample, parts, task).run(layout, used),
                layout::merge);
        return new Split(this, layout, merged, parts, expectedLosses);
    }

    /** Adds the loss that a position was drawn with. */
    void addDrawn(int position, double part, double loss, double probability, double[][] sums) {
        WeightCurves curves = rows.curves;
        int piece = curves.piece(loss);
        int before = price == Price.EULER ? piece : curves.piece(loss - part);
        for (int row = 0; row < sums.length; row++) {
            sums[row][position] += probability * part * price.of(curves, row, piece, loss, before, loss - part);
        }
    }

    /** One task's scenarios. */
    private final class Task {
        private final Replay sample;
        private final int number;
        private final PartSums sums;
        private final double[][] positions;
        private final double[] losses;
        private final double[] probabilities;
        private final RandomStream random;

        /** The factors and the rows' weights of the scenarios that wait to be piled. */
        private final List<double[][]> waitingFactors = new ArrayList<>();

        private final List<double[][]> waitingWeights = new ArrayList<>();

        Task(Replay sample, List<Parts> parts, int number) {
            this.sample = sample;
            this.number = number;
            sums = new PartSums(parts, rows.size);
            positions = new double[rows.size][sums.wantsPositions() ? book.book.positions() : 0];
            double[][] drawn = sample.lossesAndProbabilities(number);
            losses = drawn[0];
            probabilities = drawn[1];
            random = new RandomStream(
                    subject.seed, OWN_RANDOM_NUMBERS + sample.schedule().batch(number));
        }

        double[] run(BatchSums layout, Optional<KnownMeans> known) {
            double[] linear = new double[rows.measures];
            boolean everyScenario =
                    (sums.wantsPositions() && rows.hasWeight() && (integrates() || price != Price.EULER))
                            || (sums.wantsScenarios(table -> table.means().isEmpty())
                                    && rows.risks.measures.stream().anyMatch(measure -> measure.bodyWeight() != 0));
            int[] needed = new int[losses.length];
            int size = 0;
            for (int s = 0; s < losses.length; s++) {
                int piece = rows.curves.piece(losses[s]);
                boolean any = everyScenario;
                for (int row = 0; row < rows.size; row++) {
                    double weight = rows.curves.weight(piece, row, losses[s]);
                    any |= weight != 0;
                    if (row < linear.length) {
                        linear[row] += probabilities[s] * weight * losses[s];
                    }
                }
                needed[size] = s;
                size += any ? 1 : 0;
            }
            if (sums.wantsPositions() || sums.wantsScenarios()) {
                BatchSchedule.forEachBlock(Arrays.copyOf(needed, size), (places, first) -> add(places));
                pile();
            }
            return layout.open(number, sums, positions, linear, known);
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
                            weights[row],
                            rows.risks.measures.get(row).bodyWeight(),
                            Vectors.picked(probabilities, places));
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
                sums.addScenarios(
                        chosen, columns(block.factors, own), columns(weights, own), () -> random.moveTo(stream));
            }
        }

        private void addPositions(ScenarioBlock block, int[] places, double[][] weights, int[] weighted) {
            if (!integrates()) {
                BookDraws.forEachScenario(block.draws(book), (drawn, s) -> {
                    for (int entry = 0; entry < drawn.size(); entry++) {
                        addDrawn(
                                drawn.position(entry),
                                drawn.amount(entry),
                                losses[places[s]],
                                probabilities[places[s]],
                                positions);
                    }
                });
                return;
            }
            OwnOutcomes outcomes = new OwnOutcomes(ContributionPass.this, block, positions);
            random.moveTo(sample.schedule().first(number) + places[0]);
            for (int s = 0; s < places.length; s++) {
                outcomes.add(s, losses[places[s]], probabilities[places[s]], random.nextDouble());
            }
            double[] unused = new double[weighted.length];
            double[][] factors = new double[block.factors.length][];
            Arrays.setAll(factors, k -> means.support.get(k) ? Vectors.picked(block.factors[k], weighted) : unused);
            waitingFactors.add(factors);
            waitingWeights.add(thinned(columns(weights, weighted)));
            if (waitingFactors.size() * BatchSchedule.BLOCK >= MOST_PILED) {
                pile();
            }
        }

        /** The perturbations only adjust errors, and so get their first term from a share of the tasks. */
        private double[][] thinned(double[][] weights) {
            for (int down : rows.perturbed) {
                for (int row = down; down >= 0 && row <= down + 1; row++) {
                    weights[row] = Vectors.times(number % PERTURBED_STRIDE == 0 ? PERTURBED_STRIDE : 0, weights[row]);
                }
            }
            return weights;
        }

        private void pile() {
            if (waitingWeights.stream().anyMatch(weights -> weights[0].length > 0)) {
                means.add(joined(waitingFactors), joined(waitingWeights), random.nextDouble(), positions);
            }
            waitingFactors.clear();
            waitingWeights.clear();
        }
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
