package org.tailshare.estimators.sampling.convergence;

import java.util.Arrays;
import java.util.Locale;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;

/** Says what the user should know about a run's last round. */
public record Report(StoppingRule rule, boolean splits) {
    /** With no precision asked for, a table with a larger relative error earns a warning. */
    public static final double NOISY = 0.1;

    /** With no precision asked for, a step of this share of VaR earns a warning. */
    private static final double LARGE_STEP = 0.01;

    /** Reports, or refuses the job at a place if the figures cannot be trusted. */
    public void write(Diagnostics diagnostics, String place) {
        InputException.throwIfAny(rule.doubts.stream()
                .filter(Doubt::isGrave)
                .map(doubt -> new Fault(
                        place,
                        String.format(
                                Locale.ROOT,
                                "no figures are given after %,d scenarios. %s",
                                rule.run.round.scenarios(),
                                doubt.message())))
                .distinct()
                .toList());
        SampledRisks risks = rule.run.risks;
        double highest = Arrays.stream(MeasureForm.levels(risks.measures)).max().orElse(0);
        diagnostics.record("scenarios", (double) rule.run.round.scenarios());
        diagnostics.record("effective sample size", Math.rint(risks.sample.atoms.effectiveScenarios(0)));
        diagnostics.record(
                "effective scenarios in the tail",
                Math.rint(risks.sample.atoms.effectiveScenarios(risks.distribution.quantileAtom(highest))));
        diagnostics.record("relative standard error of the noisiest table", rule.whole.worst());
        rule.run.design.generator.rest.ifPresent(rest -> diagnostics.note(String.format(
                Locale.ROOT,
                "The %,d smallest borrowers are drawn as one, from their mean and variance given the factors. That moves the tail's probability by under %.3f%% of itself.",
                rest.size(),
                Math.ceil(1e5 * rest.effect(risks.shortestScale()) + Double.MIN_NORMAL) / 1000)));
        double target = options().precision().orElse(NOISY);
        boolean imprecise = rule.sampling.worst() > target;
        if (imprecise) {
            diagnostics.warn(String.format(
                    Locale.ROOT,
                    "After %,d scenarios the noisiest table still has a relative standard error of %.3g%%, from %s; rows that no scenario hit show as 0. %s",
                    rule.run.round.scenarios(),
                    100 * rule.sampling.worst(),
                    String.join(", ", rule.sampling.culprits()),
                    remedy()));
        } else if (rule.whole.worst() > target) {
            diagnostics.warn(rule.whole.lumpinessWarning(rule.sampling.worst()));
        }
        rule.doubts.stream().map(Doubt::message).distinct().forEach(diagnostics::warn);
        risks.measures.stream()
                .filter(measure -> measure.level().isPresent())
                .forEach(measure -> describeLevel(measure, imprecise, diagnostics));
    }

    private SamplingOptions options() {
        return rule.run.design.options;
    }

    private void describeLevel(MeasureForm measure, boolean imprecise, Diagnostics diagnostics) {
        SampledRisks risks = rule.run.risks;
        double level = measure.level().orElseThrow();
        if (splits && risks.isAveraged(measure)) {
            diagnostics.note(String.format(
                    Locale.ROOT,
                    "Contributions to VaR at the level %s are averaged over the losses within %.3g of it.",
                    Range.format(level),
                    risks.distribution.bandwidth(level)));
        }
        if (risks.isBanded(measure)) {
            diagnostics.note(
                    "VaR is the mean of the quantiles in a narrow band about its level, so that a small change shows.");
        }
        risks.step(measure).ifPresent(sides -> {
            String message = String.format(
                    Locale.ROOT,
                    "The level %s lies within sampling error of a step, so VaR is either %.6g or %.6g. Figures that jump there (var, tce, ec and small increments) are right or a whole step off; es does not jump.",
                    Range.format(level),
                    sides[0],
                    sides[1]);
            boolean large = options().precision().isEmpty() && sides[1] - sides[0] > LARGE_STEP * Math.abs(sides[0]);
            if (measure.mayJump() && (imprecise || large)) {
                diagnostics.warn(message);
            } else {
                diagnostics.note(message);
            }
        });
    }

    private String remedy() {
        if (options().precision().isEmpty()) {
            return "Raise scenarios, or set a precision.";
        }
        double growth = Math.pow(rule.sampling.worst() / options().precision().orElseThrow(), 2);
        return String.format(
                Locale.ROOT,
                "The precision asked for %s. Raise max-scenarios, split by a coarser column, use a measure that does not jump such as es, or ask for less precision.",
                rule.hasStalled()
                        ? "is out of reach, since the error has stopped falling"
                        : String.format(
                                Locale.ROOT,
                                "would take about %.1e scenarios, and max-scenarios is %,d",
                                rule.run.round.scenarios() * growth,
                                options().cap()));
    }
}
