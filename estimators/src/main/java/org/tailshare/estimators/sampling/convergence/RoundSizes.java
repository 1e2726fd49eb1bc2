package org.tailshare.estimators.sampling.convergence;

import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;

/** How many scenarios the rounds of a run get. */
record RoundSizes(SamplingDesign design) {
    /** The next round aims this much beyond the target, so that it is seldom followed by another. */
    private static final double MARGIN = 1.2;

    /** A round that falls short costs little if the next splits only what it adds. */
    private static final double MARGIN_OF_STEPS = 1.1;

    /** The batches of a book of this many obligors are well behaved. */
    private static final int MANY_OBLIGORS = 1000;

    /** A book this large is nearly granular, and its scenarios are dear. */
    private static final int LARGE_BOOK = 100_000;

    /** A narrow window can reach this precision in a first round. */
    private static final double ROUGH_PRECISION = 0.03;

    /** Smaller batches are skewed. */
    private static final long FEWEST_TO_STOP = 16_384;

    private static final double LARGE_GROWTH = 4;
    private static final double LARGEST_GROWTH = 16;

    /**
     * The small round that only sizes a run is too noisy to ask for more growth than this. An ordinary first round
     * follows instead.
     */
    private static final double LARGEST_GROWTH_ON_A_GLANCE = 10;

    /** Where many books share the scenarios, all pay for too many, and only one for another round. */
    private static final double LARGEST_SHARED_GROWTH = 3;

    /** A run gives up only on the word of this many scenarios, or of a share of its cap. */
    private static final long PATIENCE = 131_072;

    private static final long CAP_OVER_PATIENCE = 256;

    /**
     * Returns a first round's size, at which even plain sampling puts some scenarios in every tail. A round that falls
     * short is split in vain, so where splitting takes trials the first is a small one, which only sizes the run. A window's
     * errors in small batches are too unsteady for that.
     */
    long first(long fewest) {
        double tail = design.generator().weighted() ? 1 : 1 - design.highestLevel();
        long usual = startsWide() ? 2 * fewestToStop() : isDearToSplit() ? 0 : usualFirst();
        long enough = Math.max(usual, (long) (2 * SampleChecks.FEWEST_EFFECTIVE / tail));
        return design.options().precision().isEmpty()
                ? fewest
                : Math.max(fewest, Math.min(design.options().cap(), enough));
    }

    /** An LGD that moves adds to the variance of every loan's figure, so the least size seldom serves a large book. */
    private long usualFirst() {
        boolean noisier = design.aims().rows()
                && design.holding().hasManyPositions()
                && design.holding().moves()
                && !design.generator().isShared();
        long fewest = fewestToStop();
        return noisier && fewest == FEWEST_TO_STOP ? fewest * 3 / 2 : fewest;
    }

    /** A narrow window would be too noisy for a large book, so where a round is dear none is spent on finding that out. */
    boolean startsWide() {
        return isDearToSplit()
                && !design.generator().isShared()
                && design.options().precision().orElse(1) < ROUGH_PRECISION
                && design.measures().stream().anyMatch(MeasureForm::hasWindow);
    }

    private boolean isDearToSplit() {
        return design.aims().rows()
                && design.holding().hasManyPositions()
                && design.holding().needsTrials();
    }

    /** The scenarios of many obligors are dear if those all differ or can migrate. */
    long fewestToStop() {
        HeldPortfolio holding = design.holding();
        if (holding.positions.length >= LARGE_BOOK) {
            return design.generator().hasNormalRest() ? FEWEST_TO_STOP : 0; // Then splitting is dearer than drawing.
        }
        boolean dear = holding.aims()
                .get(0)
                .obligors()
                .filter(all -> all.size() >= MANY_OBLIGORS
                        && all.effectiveNames() >= MANY_OBLIGORS / 2.0
                        && (all.events > 1 || all.cohorts() >= MANY_OBLIGORS))
                .isPresent();
        return dear ? FEWEST_TO_STOP / 2 : FEWEST_TO_STOP;
    }

    /** Returns the scenarios from which a run may give up. */
    long patience() {
        return Math.max(PATIENCE, design.options().cap() / CAP_OVER_PATIENCE);
    }

    /** Returns the size that the next round should have, given the growth that the errors and the checks call for. */
    double wanted(long scenarios, double growth) {
        if (design.generator().isShared()) {
            return scenarios * Math.min(LARGEST_SHARED_GROWTH, MARGIN * Math.max(growth, toFewest(scenarios)));
        }
        if (!isDearToSplit()) {
            return scenarios * (MARGIN * Math.max(growth, toFewest(scenarios)));
        }
        if (growsInSteps() && scenarios >= FEWEST_TO_STOP) {
            return Math.max(scenarios + FEWEST_TO_STOP - 1.0, scenarios * growth * MARGIN_OF_STEPS);
        }
        double factor = growth * MARGIN;
        boolean unsure = scenarios < fewestToStop() && factor > LARGEST_GROWTH_ON_A_GLANCE;
        return Math.max(fewestToStop() - 1.0, unsure ? 0 : scenarios * factor);
    }

    /** Returns about how many times more scenarios a round gets than it seems to need. */
    double margin() {
        return growsInSteps() ? MARGIN_OF_STEPS : MARGIN;
    }

    /** Shared scenarios must keep their batches, and a control variate weights a batch as a whole. */
    boolean growsInSteps() {
        return isDearToSplit()
                && !design.generator().isShared()
                && !design.generator().randomness.controlVariate();
    }

    /** Returns whether some scenarios and some that are added to them are split as two samples. */
    boolean splitsApart(long scenarios, long added) {
        return growsInSteps() && Math.min(scenarios, added) >= FEWEST_TO_STOP;
    }

    /** Returns how many times more scenarios a run needs before it may stop at all. */
    double toFewest(long scenarios) {
        return (double) fewestToStop() / scenarios;
    }

    /** Returns the size that the next round gets. A proposal that is fitted again is a margin of its own. */
    long next(long scenarios, double wanted, boolean refitted) {
        long cap = design.options().cap();
        double allowed = wanted > cap ? Math.max(2 * scenarios, patience()) : scenarios * LARGEST_GROWTH;
        double needed = refitted && wanted > scenarios * MARGIN * LARGE_GROWTH ? wanted / MARGIN : wanted;
        return Math.min(cap, ((long) Math.min(needed, allowed) / 1024 + 1) * 1024);
    }
}
