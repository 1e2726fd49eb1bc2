package org.tailshare.estimators.sampling.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Range;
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
    /** A run spends no more of its cap than this on narrowing a window, which on a lumpy book may never settle. */
    private static final double WINDOW_SHARE_OF_CAP = 0.25;

    /** A run that needs more scenarios than this has its proposal fitted again on larger pilots. */
    private static final long WORTH_A_REFIT = 131_072;

    /**
     * A proposal that makes this share of its scenarios effective for every level gains a few percent at most from that.
     * So does one for a dear window, which has had more pilots.
     */
    private static final double WELL_AIMED = 0.1;

    private static final long WORTH_A_REFIT_IF_WELL_AIMED = 8 * WORTH_A_REFIT;

    /** An error that stays above this many times what the last round promised has stalled, as it does on a step. */
    private static final double STALLED = 2;

    private final SamplingDesign design;
    private final RoundSizes sizes;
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
        sizes = new RoundSizes(design);
        promised = round.promised();
        this.risks = risks;
        options = design.options();
        scenarios = sample.schedule.scenarios();
        splits = !tables.isEmpty();
        precision = new PrecisionCheck(design, risks, tables);
        window = nextWindow(round.window());
        errors = precision.worst(window);
        doubts = new ArrayList<>(raised);
        doubts.addAll(SampleChecks.ofEffectiveScenarios(risks));
        boolean splitsAgain = !window.equals(round.window()) && !window.isRough();
        forPrecision = Math.max(precision.growth(round.window(), window), splitsAgain ? Math.nextUp(1.0) : 0);
        double needed = Math.max(forPrecision, sizes.toFewest(scenarios));
        if (!goesOn(growth(needed))) {
            doubts.addAll(new SampleChecks(design, sample, risks).ofMissedLosses());
        }
        growth = growth(needed);
    }

    private QuantileWindow nextWindow(QuantileWindow now) {
        if (options.precision().isEmpty() || now.isRough()) {
            return now;
        }
        // The errors of many loans move together, so noise alone often bends a narrow window. A wide one's check is far
        // surer, and their contributions are smooth enough for it to say how wide the window may be.
        boolean manyLoans = design.holding().hasManyPositions();
        if (now.isWide()) {
            return manyLoans
                    ? new WindowResizing(design, precision).resized(now)
                    : precision.isBent() ? QuantileWindow.NARROW : now;
        }
        if (now.equals(QuantileWindow.UNTRIED) && precision.wantsWiderWindow() && (manyLoans || !precision.isBent())) {
            return QuantileWindow.WIDE;
        }
        boolean outOfReach = scenarios >= sizes.patience()
                && precision.isBent()
                && (scenarios * precision.growth(now, now)
                                > Math.max((double) scenarios, WINDOW_SHARE_OF_CAP * options.cap())
                        || hasStalled(precision.worst(now)));
        return outOfReach ? QuantileWindow.ROUGH : now;
    }

    private boolean hasStalled(TableErrors found) {
        return found.worst() > STALLED * Math.max(promised, options.precision().orElse(0));
    }

    private double growth(double least) {
        return doubts.stream().mapToDouble(SampleWarning::growth).reduce(least, Math::max);
    }

    /** A run goes on while it can still get there. A doubt that more scenarios have not lifted counts as out of reach. */
    private boolean goesOn(double needed) {
        long patience = sizes.patience();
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
        double wanted = sizes.wanted(scenarios, growth(forPrecision));
        boolean refit = design.aims().tail()
                && design.effort() == 0
                && (wanted > (sizes.startsWide() || isWellAimed() ? WORTH_A_REFIT_IF_WELL_AIMED : WORTH_A_REFIT)
                        || doubts.stream().anyMatch(doubt -> doubt.growth() > 1));
        long next = sizes.next(scenarios, wanted, refit);
        return new Round(
                refit ? design.refitted() : design,
                next,
                errors.worst() * Math.sqrt((double) scenarios / next),
                window,
                precision.slacks((double) next / scenarios));
    }

    private boolean isWellAimed() {
        return risks.measures.stream()
                        .filter(measure -> measure.level().isPresent())
                        .mapToDouble(risks::effectiveScenarios)
                        .min()
                        .orElse(0)
                >= WELL_AIMED * scenarios;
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
                Math.rint(risks.whole.effectiveScenarios(risks.distribution.quantileAtom(design.highestLevel()))));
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
                .forEach(measure -> diagnostics.note(String.format(
                        Locale.ROOT,
                        "Contributions to VaR at the level %s are averaged over the losses within %.3g of it%s.",
                        Range.format(measure.level().orElseThrow()),
                        loss.bandwidth(measure.level().orElseThrow()),
                        risks.isCorrected(measure)
                                ? ", and corrected for their curvature from those within twice that"
                                : "")));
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
