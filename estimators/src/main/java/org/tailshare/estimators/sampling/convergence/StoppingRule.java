package org.tailshare.estimators.sampling.convergence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.distribution.QuantileWindow;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;

/**
 * Judges whether a sample is large enough and can be trusted, and plans the next. Errors fall as 1/√n, so a run grows by (error /
 * target)². A window about VaR adds an effect that goes with its width squared, while its variance goes with the inverse width.
 */
public final class StoppingRule {
    /** The next round aims this much beyond the target, so that it is seldom followed by another. */
    private static final double MARGIN = 1.1;

    /** An error from a small sample is itself too rough to ask for more growth than this. */
    private static final double LARGEST_GROWTH = 16;

    /** A run gives up only on the word of this many scenarios. One that needs more fits its proposal again on larger pilots. */
    private static final long PATIENCE = 131_072;

    private static final int MOST_EFFORT = 2;

    /** An error has stalled, as it does on a step, if it is this many times what the last round promised; or the same as then. */
    private static final double STALLED = 2;

    private static final double SAME = 0.002;

    /** Of the target's variance, a window's effect takes this share at the best width, and may take this. */
    private static final double BEST_EFFECT = 0.2;

    private static final double MOST_EFFECT = 0.5;

    final Run run;

    /** The noisiest table's errors: from sampling alone, and with a window's effect. */
    final TableErrors sampling;

    final TableErrors whole;
    final List<Doubt> doubts;
    private final SamplingOptions options;
    private final long scenarios;
    private final double forPrecision;
    private double reach;

    /** Takes a sample with the tables that were made from it, and the doubts that making them raised. */
    public StoppingRule(Run run, List<List<Contribution>> tables, List<Doubt> raised) {
        this.run = run;
        options = run.design.options;
        scenarios = run.round.scenarios();
        reach = run.round.reach();
        SampledRisks risks = run.risks;
        List<Figure> figures = risks.figures();
        List<TableErrors> ofSampling = new ArrayList<>();
        List<TableErrors> ofWhole = new ArrayList<>();
        double growth = 0;
        for (int measure = 0; measure < figures.size(); measure++) {
            ofSampling.add(TableErrors.of(risks.distribution, figures, tables, measure, Figure::scenarioError));
            ofWhole.add(
                    risks.isAveraged(risks.measures.get(measure))
                            ? TableErrors.of(
                                    risks.distribution,
                                    figures,
                                    tables,
                                    measure,
                                    figure -> figure.standardError().orElse(0))
                            : ofSampling.get(measure));
            growth = Math.max(
                    growth, growth(risks.measures.get(measure), ofSampling.get(measure), ofWhole.get(measure)));
        }
        forPrecision = growth;
        sampling = Collections.max(ofSampling, Comparator.comparingDouble(TableErrors::worst));
        whole = Collections.max(ofWhole, Comparator.comparingDouble(TableErrors::worst));
        doubts = new ArrayList<>(raised);
        doubts.addAll(Doubts.ofEffectiveScenarios(risks));
        if (isLast()) {
            doubts.addAll(Doubts.ofMissedLosses(run));
        }
    }

    /** Draws rounds until the totals are precise, and returns the judgement on the last. */
    public static StoppingRule settle(Round first) {
        StoppingRule rule = new StoppingRule(Run.of(first, Optional.empty()), List.of(), List.of());
        while (!rule.isLast()) {
            rule = new StoppingRule(Run.of(rule.next(), Optional.of(rule.run)), List.of(), List.of());
        }
        return rule;
    }

    /** Returns the growth that one measure needs, and narrows the window if its effect is too large. */
    private double growth(MeasureForm measure, TableErrors ofSampling, TableErrors ofWhole) {
        double target = options.precision().orElse(Double.POSITIVE_INFINITY);
        double variance = Math.pow(ofSampling.worst() / target, 2);
        double effect = Math.pow(ofWhole.worst() / target, 2) - variance;
        if (effect <= MOST_EFFECT || effect + variance <= 1) {
            return variance / (1 - effect);
        }
        if (!run.risks.isWide(measure.level().orElseThrow())) {
            return variance;
        }
        double narrowing = Math.pow(BEST_EFFECT / effect, 0.25);
        reach = Math.min(reach, narrowing * run.round.reach());
        double narrowest =
                QuantileWindow.narrowShare(run.sample.loss, measure.level().orElseThrow());
        return Math.max(
                Math.nextUp(1.0), variance * run.round.reach() / Math.max(narrowest, reach) / (1 - BEST_EFFECT));
    }

    private double growth() {
        return doubts.stream().mapToDouble(Doubt::growth).reduce(forPrecision, Math::max);
    }

    private boolean isDoubted() {
        return doubts.stream().anyMatch(doubt -> doubt.growth() > 1);
    }

    boolean hasStalled() {
        return sampling.worst()
                        > STALLED
                                * Math.max(
                                        run.round.promised(),
                                        options.precision().orElse(0))
                || Math.abs(sampling.worst() / run.round.before() - 1) < SAME;
    }

    private long patience() {
        return Math.max(PATIENCE, options.cap() / 256);
    }

    /** A run goes on while it can still get there. A doubt that aimed scenarios have not lifted in some rounds is out of reach. */
    public boolean isLast() {
        boolean hopeless = scenarios >= patience()
                && (scenarios * growth() > options.cap()
                        || hasStalled()
                        || (scenarios >= 8 * patience() && run.design.goals.tail() && isDoubted()));
        return options.precision().isEmpty() || growth() <= 1 || scenarios >= options.cap() || hopeless;
    }

    /** Plans the next round. */
    public Round next() {
        Design design = run.design;
        double wanted = scenarios * MARGIN * growth();
        boolean refits = design.goals.tail()
                && design.effort < MOST_EFFORT
                && (isDoubted()
                        || Math.min(wanted, (double) options.cap())
                                > PATIENCE * Math.pow(LARGEST_GROWTH, design.effort));
        double allowed = wanted > options.cap()
                ? Math.max(2 * scenarios, patience())
                : scenarios * (refits ? Math.sqrt(LARGEST_GROWTH) : LARGEST_GROWTH);
        long next = run.round.withAtLeast(Math.min(wanted, allowed)).scenarios();
        return new Round(
                refits ? design.fitted(design.effort + 1) : design,
                next,
                reach,
                sampling.worst(),
                sampling.worst() * Math.sqrt(scenarios / (double) next * (reach > 0 ? run.round.reach() / reach : 1)));
    }

    /** Returns about how many scenarios the run will need. */
    public double neededScenarios() {
        return scenarios * growth();
    }

    public Run run() {
        return run;
    }

    public List<Doubt> doubts() {
        return List.copyOf(doubts);
    }
}
