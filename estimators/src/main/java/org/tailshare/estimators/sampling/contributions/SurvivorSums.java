package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.Vectors;

/**
 * Adds Σₛ qₛ·E[X | Zₛ]·h(Lₛ + own loss in default) for every position. With scenarios sorted by loss, a step of h takes
 * those down to some rank, so one running sum for each cohort serves all its positions.
 */
public final class SurvivorSums {
    private static final int BLOCK = 64;

    private final OwnEventIntegration own;
    private final Obligors obligors;
    private final List<StepFunction> weights;
    private final double start;
    /** In decreasing order. */
    private final double[] losses;
    /** The scenarios' probabilities in the whole sample, and in their batch. */
    private final double[][] probabilities;

    private final List<ConditionalLosses.Probabilities> blocks = new ArrayList<>();
    private final double[][] running;
    private final double[] chances = new double[BLOCK];
    private final int[] rankOfBucket;
    private final double bucketsPerUnit;

    /** The first half of the weights go with the whole sample's probabilities. */
    public SurvivorSums(
            OwnEventIntegration own,
            List<StepFunction> weights,
            double[] losses,
            double[][] probabilities,
            IntFunction<double[][]> factorsFrom) {
        this.own = own;
        obligors = own.obligors;
        this.weights = weights;
        this.losses = losses;
        int padded = (losses.length + BLOCK - 1) / BLOCK * BLOCK;
        this.probabilities = Arrays.stream(probabilities)
                .map(row -> Arrays.copyOf(row, padded))
                .toArray(double[][]::new);
        start = weights.stream().mapToDouble(StepFunction::start).min().orElseThrow();
        for (int from = 0; from < losses.length; from += BLOCK) {
            blocks.add(obligors.model.given(factorsFrom.apply(from)));
        }
        running = new double[2][padded + 1];
        rankOfBucket = new int[4 * losses.length + 1];
        double span = losses[0] - losses[losses.length - 1];
        bucketsPerUnit = span > 0 ? (rankOfBucket.length - 1) / span : 0;
        for (int rank = 0, bucket = 0; bucket < rankOfBucket.length; bucket++) {
            while (rank < losses.length && bucket(losses[rank]) < bucket) {
                rank++;
            }
            rankOfBucket[bucket] = rank;
        }
    }

    /** Returns the places of one block's scenarios, the last repeated to fill it. */
    public static IntStream places(int from, int size) {
        return IntStream.range(from, from + BLOCK).map(place -> Math.min(place, size - 1));
    }

    private int bucket(double loss) {
        return (int) Math.max(0, Math.min(rankOfBucket.length - 1, (losses[0] - loss) * bucketsPerUnit));
    }

    /** Returns how many scenarios lose at least an amount. */
    private int atLeast(double loss) {
        if (loss <= losses[losses.length - 1]) {
            return losses.length;
        }
        int bucket = bucket(loss);
        int low = rankOfBucket[bucket];
        int high = bucket + 1 < rankOfBucket.length ? rankOfBucket[bucket + 1] : losses.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (losses[middle] >= loss) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public void addTo(double[][] contributions) {
        boolean sloped = weights.stream().anyMatch(steps -> steps.slope != 0);
        double[] moments = new double[2];
        BitSet anchored = own.anchors.map(anchors -> anchors.covered).orElse(new BitSet());
        own.anchors.ifPresent(anchors -> anchors.sectors.forEach(sector -> addAnchored(sector, contributions)));
        for (int cohort = anchored.nextClearBit(0);
                cohort < obligors.cohorts();
                cohort = anchored.nextClearBit(cohort + 1)) {
            int from = obligors.byCohort.start(cohort);
            int to = obligors.byCohort.start(cohort + 1);
            double largest = Double.NEGATIVE_INFINITY;
            for (int place = from; place < to; place++) {
                int obligor = obligors.byCohort.item(place);
                largest = isIntegrated(obligor) ? Math.max(largest, obligors.loss[0][obligor]) : largest;
            }
            int needed = largest == Double.NEGATIVE_INFINITY ? 0 : atLeast(start - largest);
            for (int event = 0; event < obligors.events && needed > 0; event++) {
                sum(obligors.modelCohort(cohort), event, needed);
                for (int half = 0; half < 2 && sloped; half++) {
                    moments[half] = 0;
                    for (int s = 0; s < losses.length; s++) {
                        moments[half] += (running[half][s + 1] - running[half][s]) * losses[s];
                    }
                }
                credit(cohort, event, (half, rank) -> rank < 0 ? moments[half] : running[half][rank], contributions);
            }
        }
    }

    /** Σ q·p over the scenarios above a rank; for rank −1, Σ q·p·L over all. */
    @FunctionalInterface
    private interface RunningSums {
        double above(int half, int rank);
    }

    private void addAnchored(CohortInterpolation.Sector sector, double[][] contributions) {
        double[][][] sums = new double[2][losses.length + 2][];
        double[] values = new double[sector.size()];
        for (double[][] half : sums) {
            half[0] = new double[values.length];
            half[1] = new double[values.length];
        }
        for (int s = 0; s < losses.length; s++) {
            if (s % BLOCK == 0) {
                blocks.get(s / BLOCK).fill(obligors.modelCohort(sector.witness), 0, chances);
            }
            sector.probabilities(chances[s % BLOCK], values);
            for (int half = 0; half < 2; half++) {
                Vectors.addTo(sums[half][0], probabilities[half][s] * losses[s], values);
                sums[half][s + 2] = Vectors.plus(sums[half][s + 1], probabilities[half][s], values);
            }
        }
        for (int cohort : sector.cohorts) {
            credit(cohort, 0, (half, rank) -> sector.at(cohort, sums[half][rank + 1]), contributions);
        }
    }

    private boolean isIntegrated(int obligor) {
        return own.obligorOf[obligors.position(obligors.start(obligor))] >= 0;
    }

    private void sum(int cohort, int event, int needed) {
        double inWhole = 0;
        double inBatch = 0;
        double[] whole = running[0];
        double[] batch = running[1];
        for (int from = 0; from < needed; from += BLOCK) {
            blocks.get(from / BLOCK).fill(cohort, event, chances);
            for (int s = 0; s < BLOCK; s++) {
                inWhole += probabilities[0][from + s] * chances[s];
                inBatch += probabilities[1][from + s] * chances[s];
                whole[from + s + 1] = inWhole;
                batch[from + s + 1] = inBatch;
            }
        }
    }

    private void credit(int cohort, int event, RunningSums sums, double[][] contributions) {
        for (int place = obligors.byCohort.start(cohort); place < obligors.byCohort.start(cohort + 1); place++) {
            int obligor = obligors.byCohort.item(place);
            double inDefault = obligors.loss[0][obligor];
            for (int row = 0; row < contributions.length && isIntegrated(obligor); row++) {
                StepFunction steps = weights.get(row);
                int half = 2 * row / contributions.length;
                double amount = steps.start() > Double.NEGATIVE_INFINITY
                        ? 0
                        : (steps.intercept + steps.slope * inDefault) * sums.above(half, losses.length)
                                + steps.slope * sums.above(half, -1);
                for (int step = 0; step < steps.edges.length; step++) {
                    amount += steps.jumps[step] * sums.above(half, atLeast(steps.edges[step] - inDefault));
                }
                obligors.credit(obligor, event, amount, contributions[row]);
            }
        }
    }
}
