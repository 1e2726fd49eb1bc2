package org.tailshare.estimators.sampling.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Range;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;

/** Judges whether a sample is large enough and can be trusted, and says what the user should know about it. */
public final class StoppingRule {
    /** A table with a larger relative error earns a warning even if no precision was asked for. */
    private static final double NOISY = 0.1;
    /** With no precision asked for, a step of this share of VaR earns a warning. */
    private static final double LARGE_STEP = 0.01;
    /** The next round aims this much beyond the target, so that it is seldom followed by another. */
    private static final double MARGIN = 1.2;

    private static final double LARGE_GROWTH = 4;
    private static final double LARGEST_GROWTH = 16;

    /**
     * The small round that only sizes a run is too noisy to ask for more growth than this. An ordinary first round
     * follows instead.
     */
    private static final double LARGEST_GROWTH_ON_A_GLANCE = 10;

    /**
     * Even a wide window narrows a little as the sample grows. Where a round that falls short is dear, the growth allows
     * for that.
     */
    private static final double DEAR_WINDOW_POWER = 1.15;

    /** Where many books share the scenarios, all pay for too many, and only one for another round. */
    private static final double LARGEST_SHARED_GROWTH = 3;

    /** Smaller batches are skewed. */
    private static final long FEWEST_TO_STOP = 16_384;
    /** A book this large is nearly granular, so its batches are well behaved, and its scenarios are dear. */
    private static final int LARGE_BOOK = 100_000;
    /** So are the batches of a book of this many obligors, whose scenarios are dear if they all differ or can migrate. */
    private static final int MANY_OBLIGORS = 1000;

    /** A run spends no more of its cap than this on narrowing a window, which on a lumpy book may never settle. */
    private static final double WINDOW_SHARE_OF_CAP = 0.25;

    /** A run gives up only on the word of this many scenarios, or of a share of its cap. */
    private static final long PATIENCE = 131_072;

    private static final long CAP_OVER_PATIENCE = 256;
    /** A run that needs more scenarios than this has its proposal fitted again on larger pilots. */
    private static final long WORTH_A_REFIT = 131_072;

    /** An error that stays above this many times what the last round promised has stalled, as it does on a step. */
    private static final double STALLED = 2;

    /**
     * One round of a run.
     *
     * @param promised the relative error that the round before leads one to expect
     */
    public record Round(SamplingDesign design, long scenarios, double promised, QuantileWindow window) {
        /** Makes a first round. */
        public Round(SamplingDesign design, long scenarios) {
            this(design, scenarios, Double.POSITIVE_INFINITY, QuantileWindow.UNTRIED);
        }

        public Round with(SamplingDesign other) {
            return new Round(other, scenarios, promised, window);
        }
    }

    private final SamplingDesign design;
    private final SampledRisks risks;
    private final SamplingOptions options;
    private final long scenarios;
    private final PrecisionCheck precision;
    private final QuantileWindow window;
    private final TableErrors errors;
    private final List<SampleWarning> doubts;
    private final double forPrecision;
    private final double growth;
    private final boolean splits;
    private final double promised;

    /** Takes a sample with the tables that were made from it, and the doubts that making them raised. */
    public StoppingRule(
            Round round,
            LossSample sample,
            SampledRisks risks,
            List<List<Contribution>> tables,
            List<SampleWarning> raised) {
        design = round.design();
        promised = round.promised();
        this.risks = risks;
        options = design.options();
        scenarios = sample.schedule.scenarios();
        splits = !tables.isEmpty();
        precision = new PrecisionCheck(
                risks,
                tables,
                design.holding().largestLoss(),
                options.precision().orElse(Double.POSITIVE_INFINITY));
        window = nextWindow(round.window());
        errors = precision.worst(window);
        doubts = new ArrayList<>(raised);
        doubts.addAll(SampleChecks.ofEffectiveScenarios(risks));
        boolean splitsAgain = window != round.window() && window != QuantileWindow.ROUGH;
        forPrecision = Math.max(precision.growth(round.window(), window), splitsAgain ? Math.nextUp(1.0) : 0);
        double needed = Math.max(forPrecision, (double) fewestToStop(design) / scenarios);
        if (!goesOn(growth(needed))) {
            doubts.addAll(new SampleChecks(design, sample, risks).ofMissedLosses());
        }
        growth = growth(needed);
    }

    private QuantileWindow nextWindow(QuantileWindow now) {
        if (options.precision().isEmpty() || now == QuantileWindow.ROUGH) {
            return now;
        }
        if (now == QuantileWindow.WIDE) {
            return precision.isBent() ? QuantileWindow.NARROW : now;
        }
        // The errors of many loans move together, so noise alone often bends a narrow window. A wide one's check is far
        // surer.
        boolean manyLoans = design.holding().positions.length >= MANY_OBLIGORS;
        if (now == QuantileWindow.UNTRIED && precision.wantsWiderWindow() && (manyLoans || !precision.isBent())) {
            return QuantileWindow.WIDE;
        }
        boolean outOfReach = scenarios >= patience()
                && precision.isBent()
                && (scenarios * precision.growth(now, now)
                                > Math.max((double) scenarios, WINDOW_SHARE_OF_CAP * options.cap())
                        || hasStalled(precision.worst(now)));
        return outOfReach ? QuantileWindow.ROUGH : now;
    }

    private long patience() {
        return Math.max(PATIENCE, options.cap() / CAP_OVER_PATIENCE);
    }

    private boolean hasStalled(TableErrors found) {
        return found.worst() > STALLED * Math.max(promised, options.precision().orElse(0));
    }

    private static long fewestToStop(SamplingDesign design) {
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

    private double growth(double least) {
        return doubts.stream().mapToDouble(SampleWarning::growth).reduce(least, Math::max);
    }

    /** Returns a first round, of at least some size, in which even plain sampling puts some scenarios in every tail. A round that falls short is split in vain, so where splitting takes trials the first is a small one, which only says how many scenarios are needed. */
    public static Round firstRound(SamplingDesign design, long fewest) {
        SamplingOptions options = design.options();
        double tail = design.generator().weighted() ? 1 : 1 - highestLevel(design.measures());
        long enough = Math.min(options.cap(), Math.max(isDearToSplit(design) ? 0 : usualFirstRound(design), (long)
                (2 * SampleChecks.FEWEST_EFFECTIVE / tail)));
        return new Round(design, options.precision().isEmpty() ? fewest : Math.max(fewest, enough));
    }

    /** An LGD that moves adds to the variance of every loan's figure, so the least size seldom serves a large book. */
    private static long usualFirstRound(SamplingDesign design) {
        HeldPortfolio holding = design.holding();
        boolean noisier = design.aims().rows()
                && holding.positions.length >= MANY_OBLIGORS
                && holding.moves()
                && !design.generator().isShared();
        long fewest = fewestToStop(design);
        return noisier && fewest == FEWEST_TO_STOP ? fewest * 3 / 2 : fewest;
    }

    private static boolean isDearToSplit(SamplingDesign design) {
        HeldPortfolio holding = design.holding();
        return design.aims().rows() && holding.positions.length >= MANY_OBLIGORS && holding.needsTrials();
    }

    private static double highestLevel(List<MeasureForm> measures) {
        return measures.stream()
                .mapToDouble(measure -> measure.level().orElse(0))
                .max()
                .orElse(0);
    }

    /** A run goes on while it can still get there. A doubt that more scenarios have not lifted counts as out of reach. */
    private boolean goesOn(double needed) {
        long patience = patience();
        boolean hopeless = scenarios >= patience
                && (scenarios * needed > options.cap()
                        || hasStalled(errors)
                        || (scenarios >= 8 * patience
                                && design.aims().tail()
                                && doubts.stream().anyMatch(doubt -> doubt.growth() > 1)));
        return options.precision().isPresent() && needed > 1 && scenarios < options.cap() && !hopeless;
    }

    /** Returns whether this round is the last. */
    public boolean isLast() {
        return !goesOn(growth);
    }

    /** Plans the next round, which may fit the proposal again. */
    public Round next() {
        double wanted = wanted();
        double allowed = wanted > options.cap() ? Math.max(2 * scenarios, patience()) : scenarios * LARGEST_GROWTH;
        boolean refit = design.aims().tail()
                && design.effort() == 0
                && (wanted > WORTH_A_REFIT || doubts.stream().anyMatch(doubt -> doubt.growth() > 1));
        // A better proposal is a margin of its own.
        long next = Math.min(
                options.cap(),
                ((long) Math.min(
                                                refit && wanted > scenarios * MARGIN * LARGE_GROWTH
                                                        ? wanted / MARGIN
                                                        : wanted,
                                                allowed)
                                        / 1024
                                + 1)
                        * 1024);
        return new Round(
                refit ? design.refitted() : design,
                next,
                errors.worst() * Math.sqrt((double) scenarios / next),
                window);
    }

    /** Returns the size of the next round, before its bounds. */
    private double wanted() {
        if (design.generator().isShared()) {
            return scenarios * Math.min(LARGEST_SHARED_GROWTH, MARGIN * growth);
        }
        if (!isDearToSplit(design)) {
            return scenarios * (MARGIN * growth);
        }
        double factor = MARGIN * Math.pow(growth(forPrecision), window == QuantileWindow.WIDE ? DEAR_WINDOW_POWER : 1);
        boolean unsure = scenarios < fewestToStop(design) && factor > LARGEST_GROWTH_ON_A_GLANCE;
        return Math.max(fewestToStop(design) - 1.0, unsure ? 0 : scenarios * factor);
    }

    /** Returns about how many scenarios the run will need. */
    public double neededScenarios() {
        return scenarios * growth;
    }

    /** Returns whether the sample has passed every check. */
    public boolean isTrusted() {
        return doubts.isEmpty();
    }

    /** Reports on the last round. */
    public void report(Diagnostics diagnostics) {
        diagnostics.record("scenarios", (double) scenarios);
        diagnostics.record("effective sample size", Math.rint(risks.whole.effectiveScenarios(0)));
        diagnostics.record(
                "effective scenarios in the tail",
                Math.rint(
                        risks.whole.effectiveScenarios(risks.distribution.quantileAtom(highestLevel(risks.measures)))));
        TableErrors withWindow = precision.worst(QuantileWindow.NARROW);
        diagnostics.record("relative standard error of the noisiest table", withWindow.worst());
        boolean imprecise = errors.worst() > options.precision().orElse(NOISY);
        if (imprecise) {
            diagnostics.warn(String.format(
                    Locale.ROOT,
                    "After %,d scenarios the noisiest table still has a relative standard error of %.3g%%, from %s; rows that no scenario hit show as 0. %s",
                    scenarios,
                    100 * errors.worst(),
                    String.join(", ", errors.culprits()),
                    remedy()));
        }
        if (!imprecise && withWindow.worst() > options.precision().orElse(NOISY)) {
            diagnostics.warn(withWindow.lumpinessWarning(errors.worst()));
        }
        if (design.generator().hasNormalRest()) {
            diagnostics.approximation(
                    "Given the factors, the small obligors' joint loss is drawn as normal, with its true mean and variance. On this book that moves a tail probability by about 0.1% of itself at most. importance-sampling draws every obligor.");
        }
        reportBandwidths(diagnostics);
        doubts.forEach(doubt -> diagnostics.warn(doubt.warning()));
        for (MeasureForm measure : risks.measures) {
            measure.level()
                    .ifPresent(level -> risks.interval(level).step().ifPresent(sides -> {
                        String message = String.format(
                                Locale.ROOT,
                                "The level %s lies within sampling error of a step, so VaR is either %.6g or %.6g. Figures that jump there (var, tce, ec and small increments) are right or a whole step off; es does not jump.",
                                Range.format(level),
                                sides[0],
                                sides[1]);
                        if (measure.mayJump()
                                && (imprecise
                                        || (options.precision().isEmpty()
                                                && sides[1] - sides[0] > LARGE_STEP * Math.abs(sides[0])))) {
                            diagnostics.warn(message);
                        } else {
                            diagnostics.note(message);
                        }
                    }));
        }
    }

    private void reportBandwidths(Diagnostics diagnostics) {
        Distribution loss = risks.distribution;
        risks.measures.stream()
                .filter(measure -> splits && risks.isAveraged(measure))
                .mapToDouble(measure -> measure.level().orElseThrow())
                .forEach(level -> diagnostics.note(String.format(
                        Locale.ROOT,
                        "Contributions to VaR at the level %s are averaged over the losses within %.3g of it.",
                        Range.format(level),
                        loss.bandwidth(level))));
    }

    private String remedy() {
        return options.precision().isEmpty()
                ? "Raise scenarios, or set a precision."
                : String.format(
                        Locale.ROOT,
                        "The precision asked for %s. Raise max-scenarios, split by a coarser column, use a measure that does not jump such as es, or ask for less precision.",
                        errors.worst() > STALLED * promised
                                ? "is out of reach, since the error has stopped falling"
                                : String.format(
                                        Locale.ROOT,
                                        "would take about %.1e scenarios, and max-scenarios is %,d",
                                        scenarios
                                                * Math.pow(
                                                        errors.worst()
                                                                / options.precision()
                                                                        .orElseThrow(),
                                                        2),
                                        options.cap()));
    }
}
