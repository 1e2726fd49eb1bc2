package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.contributions.DrawnPrices;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.Replay;
import org.tailshare.estimators.sampling.distribution.SampledLoss;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.ScenarioTotals;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.BookDraws;
import org.tailshare.numerics.units.KeyedBook;

/** A sample that is kept in memory, scenario by scenario, so that other losses can be set beside its own. Any thread may use it. */
final class CommonScenarios implements Replay {
    /** A task's columns take no more than so many numbers. */
    private static final long ROOM = 1 << 23;

    /** Blocks are kept if they fit in this share of the heap. That changes no result. */
    private static final double HEAP_SHARE = 0.1;

    final ScenarioGenerator generator;
    final SampledLoss loss;

    /** By scenario, batch after batch. */
    final double[] losses;

    private final double[] ratios;
    private final double[] probabilities;
    private final BatchSchedule schedule;

    /** By task, the place of its first scenario; and one more for the end. */
    private final int[] starts;

    /** By batch, first index and size. */
    private final Map<List<Integer>, ScenarioBlock> blocks;

    private CommonScenarios(ScenarioGenerator generator, BatchSchedule schedule, List<ScenarioTotals> tasks) {
        this.generator = generator;
        this.schedule = schedule;
        losses = Vectors.flatten(tasks.stream().map(ScenarioTotals::losses).toArray(double[][]::new));
        ratios = Vectors.flatten(tasks.stream().map(ScenarioTotals::ratios).toArray(double[][]::new));
        starts = new int[tasks.size() + 1];
        for (int task = 0; task < tasks.size(); task++) {
            starts[task + 1] = starts[task] + tasks.get(task).size();
        }
        loss = lossOf(losses);
        probabilities = EmpiricalDistribution.normalised(ratios);
        blocks = new ConcurrentHashMap<>();
    }

    private CommonScenarios(CommonScenarios other, double[] losses) {
        this.losses = losses;
        generator = other.generator;
        loss = other.loss;
        ratios = other.ratios;
        probabilities = other.probabilities;
        schedule = other.schedule;
        starts = other.starts;
        blocks = other.blocks;
    }

    static CommonScenarios of(LossSample sample) {
        return new CommonScenarios(
                sample.generator,
                sample.schedule(),
                IntStream.range(0, sample.schedule().tasks())
                        .mapToObj(sample::totals)
                        .toList());
    }

    /** Draws a book in the scenarios of a generator, which may be another book's. */
    static CommonScenarios draw(ScenarioGenerator generator, BatchSchedule schedule, KeyedBook book, Workers workers) {
        double[][] drawn = workers.gather("Drawing common scenarios", schedule.tasks(), task -> {
            ScenarioTotals totals = generator.totals(book, schedule, schedule.batch(task), schedule.indices(task));
            return Vectors.concatenate(totals.losses(), totals.ratios());
        });
        return new CommonScenarios(
                generator,
                schedule,
                Arrays.stream(drawn)
                        .map(both -> new ScenarioTotals(
                                Arrays.copyOf(both, both.length / 2),
                                Arrays.copyOfRange(both, both.length / 2, both.length)))
                        .toList());
    }

    /** Returns the scenarios as a pass sees them with other losses in them. Their probabilities stay. */
    CommonScenarios with(double[] others) {
        return new CommonScenarios(this, others);
    }

    /** Returns the distribution of some loss, given its value in each scenario. */
    SampledLoss lossOf(double[] values) {
        return SampledLoss.of(schedule, values, ratios, generator.proposal.isWeighted());
    }

    double probability(int scenario) {
        return probabilities[scenario];
    }

    /** Is given a block, its batch, and the place of its first scenario. */
    @FunctionalInterface
    interface Visitor {
        void visit(ScenarioBlock block, int batch, int first);
    }

    void forEachBlock(Visitor visitor) {
        for (int task = 0; task < schedule.tasks(); task++) {
            int batch = schedule.batch(task);
            int start = starts[task];
            BatchSchedule.forEachBlock(
                    schedule.indices(task),
                    (indices, first) -> visitor.visit(block(batch, indices), batch, start + first));
        }
    }

    /** Returns some values in each scenario, given the means to work them out in a block. */
    double[] column(Function<ScenarioBlock, double[]> values) {
        double[] column = new double[losses.length];
        forEachBlock(
                (block, batch, first) -> System.arraycopy(values.apply(block), 0, column, first, block.ratios.length));
        return column;
    }

    /** Returns a book's loss in each scenario. */
    double[] column(KeyedBook book) {
        return book.book.positions() == 0
                ? new double[losses.length]
                : column(block -> BookDraws.totals(block.draws(book)));
    }

    /** Returns some groups' losses as [group][scenario], and shows a control the same draws. */
    double[][] columns(KeyedBook book, List<int[]> groups, Optional<DrawnPrices> control) {
        KeyedBook held =
                book.select(groups.stream().flatMapToInt(Arrays::stream).toArray());
        int[] groupOf = IntStream.range(0, groups.size())
                .flatMap(group -> Arrays.stream(groups.get(group)).map(any -> group))
                .toArray();
        double[][] columns = new double[groups.size()][losses.length];
        forEachBlock((block, batch, first) -> BookDraws.forEachScenario(block.draws(held), (drawn, s) -> {
            for (int entry = 0; entry < drawn.size(); entry++) {
                columns[groupOf[drawn.position(entry)]][first + s] += drawn.amount(entry);
            }
            if (control.isPresent() && drawn.size() > 0) {
                control.get().add(drawn, losses[first + s], probabilities[first + s], batch);
            }
        }));
        return columns;
    }

    /** Returns how many columns one task may hold. */
    int mostColumns() {
        return (int) Math.max(1, ROOM / losses.length);
    }

    @Override
    public BatchSchedule schedule() {
        return schedule;
    }

    @Override
    public double[][] lossesAndProbabilities(int task) {
        return new double[][] {
            Arrays.copyOfRange(losses, starts[task], starts[task + 1]),
            Arrays.copyOfRange(probabilities, starts[task], starts[task + 1])
        };
    }

    @Override
    public ScenarioBlock block(int batch, int[] indices) {
        boolean keeps = indices[indices.length - 1] - indices[0] == indices.length - 1
                && (double) Double.BYTES * losses.length * generator.numbersInScenario
                        <= HEAP_SHARE * Runtime.getRuntime().maxMemory();
        return keeps
                ? blocks.computeIfAbsent(
                        List.of(batch, indices[0], indices.length), any -> generator.block(batch, indices))
                : generator.block(batch, indices);
    }

    /** Returns the losses less some others. What is only rounding becomes 0, which may be an atom. */
    double[] without(double[] others) {
        double[] rest = Vectors.plus(losses, -1, others);
        for (int s = 0; s < rest.length; s++) {
            rest[s] = Math.abs(rest[s]) > 1e-12 * Math.abs(losses[s]) ? rest[s] : 0;
        }
        return rest;
    }
}
