package org.tailshare.numerics.units;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.LatentIndex;
import org.tailshare.numerics.Vectors;

/** A cohort of a model with a {@link LatentIndex}. Each chance is worked out only when it is asked for. */
final class IndexCohort extends Cohort {
    private static final int[] FIRST_ROW = {0};

    /** What the cohorts of one block share. The indices are those of the cohort that last needed them all. */
    private static final class Block {
        final LatentLink link;
        final int defaultEvents;
        final double[][] factors;
        final double[] mixing;
        final double[] indices;

        @Nullable
        IndexCohort owner;

        Block(Units units, double[][] factors, int scenarios) {
            link = Objects.requireNonNull(units.link);
            defaultEvents = units.defaultEvents;
            this.factors = factors;
            mixing = new double[scenarios];
            Arrays.fill(mixing, 1);
            link.latent.mixing().ifPresent(function -> function.evaluate(factors, mixing));
            indices = new double[scenarios];
        }
    }

    private final Block block;
    private final LatentIndex latent;
    private final double[] cuts;
    private final int[] loaded;
    private final double[] slopes;

    /** The scenario whose index was last worked out alone, and that index. */
    private int last = -1;

    private double lastIndex;

    private IndexCohort(Block block, int cohort, int[] loaded, double[] slopes) {
        super(block.link.latent.cuts(cohort).length + 1, block.link.latent.calmState(cohort));
        this.block = block;
        latent = block.link.latent;
        cuts = latent.cuts(cohort);
        this.loaded = loaded;
        this.slopes = slopes;
    }

    static IntFunction<Cohort> inBlock(Units units, double[][] factors, int scenarios) {
        Block block = new Block(units, factors, scenarios);
        LatentIndex latent = block.link.latent;
        return cohort -> new IndexCohort(block, cohort, latent.indexFactors(cohort), latent.indexSlopes(cohort));
    }

    static IntFunction<Cohort> along(Units units, double[] distances) {
        Block block = new Block(units, new double[][] {distances}, distances.length);
        return cohort -> new IndexCohort(
                block, cohort, FIRST_ROW, new double[] {Vectors.length(block.link.latent.indexSlopes(cohort))});
    }

    /** Both ways add in the same order, and so give the same bits. */
    @SuppressWarnings("ReferenceEquality")
    private double index(int scenario) {
        if (block.owner == this) {
            return block.indices[scenario];
        }
        if (scenario != last) {
            last = scenario;
            lastIndex = 0;
            for (int term = 0; term < loaded.length; term++) {
                lastIndex += slopes[term] * block.factors[loaded[term]][scenario];
            }
        }
        return lastIndex;
    }

    @Override
    public double upTo(int state, int scenario) {
        return latent.link(cuts[state] * block.mixing[scenario] - index(scenario));
    }

    @Override
    boolean isUpTo(double uniform, int state, int scenario) {
        return block.link.exceeds(cuts[state] * block.mixing[scenario] - index(scenario), uniform);
    }

    @Override
    public void fillChances(int scenario, double[] chances) {
        double index = index(scenario);
        double mixing = block.mixing[scenario];
        double below = 0;
        for (int event = 0; event < chances.length; event++) {
            double end = event < cuts.length ? latent.link(cuts[event] * mixing - index) : 1;
            chances[event] = event == calm || end < below ? 0 : end - below;
            below = end;
        }
    }

    @Override
    public void fillChances(double[][] chances) {
        fillIndices();
        for (int event = 0; event < chances.length; event++) {
            if (event < cuts.length) {
                fillUpTo(cuts[event], chances[event]);
            } else {
                Arrays.fill(chances[event], 1);
            }
        }
        for (int event = chances.length - 1; event > 0; event--) {
            double[] ends = chances[event];
            double[] below = chances[event - 1];
            for (int s = 0; s < ends.length; s++) {
                ends[s] = ends[s] < below[s] ? 0 : ends[s] - below[s];
            }
        }
        if (calm < chances.length) {
            Arrays.fill(chances[calm], 0);
        }
    }

    private void fillUpTo(double cut, double[] values) {
        for (int s = 0; s < values.length; s++) {
            values[s] = latent.link(cut * block.mixing[s] - block.indices[s]);
        }
    }

    private void fillIndices() {
        Arrays.fill(block.indices, 0);
        Vectors.addTo(block.indices, slopes, block.factors, loaded);
        block.owner = this;
    }

    @Override
    void fillLimits(int[] low, int[] high) {
        fillIndices();
        if (calm > 0) {
            block.link.fill(1, cuts[calm - 1], block.mixing, block.indices, 0, low);
        } else {
            Arrays.fill(low, -1);
        }
        if (calm < cuts.length) {
            block.link.fill(-1, cuts[calm], block.mixing, block.indices, Integer.MAX_VALUE, high);
        } else {
            Arrays.fill(high, Integer.MAX_VALUE);
        }
    }

    @Override
    public double meanSeverity(int row, int event, int scenario) {
        return event < block.defaultEvents ? latent.meanSeverity(row, block.mixing[scenario], index(scenario)) : 1;
    }

    @Override
    double drawSeverity(int row, int event, double members, int scenario, RandomGenerator random) {
        return event < block.defaultEvents
                ? latent.drawSeverity(row, members, block.mixing[scenario], index(scenario), random)
                : members;
    }
}
