package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.Vectors;

/**
 * The contributions of some parts in a whole sample. When the sample grows, only its new scenarios need a {@link ContributionPass}.
 * They are split as a sample of their own, and the figures are averaged by size. Never changed.
 *
 * <p>The mean of two samples' risks differs from the risk of both together by a term of second order. That is shared like the gap,
 * so that the parts add up.
 */
public final class SplitSample {
    private static final double ROUNDING = 1e-12;

    /** What to split, and by measure how many times its variance may grow for the sake of fewer trials. */
    public record Request(
            SamplingDesign design,
            LossSample sample,
            SampledRisks risks,
            List<Parts> parts,
            IntToDoubleFunction slack) {
        long scenarios() {
            return sample.schedule.scenarios();
        }

        private Request after(long split) {
            LossSample rest = sample.after(split, risks.measures, design.workers());
            return new Request(design, rest, rest.risks(risks.measures).withWindowsOf(risks), parts, slack);
        }
    }

    private final List<Parts> parts;
    private final PassRows rows;
    private final ContributionPass.Preparation preparation;
    private final long scenarios;
    private final SampledRisks risks;

    /** With every row of the pass. */
    private final List<Figure[][]> figures;

    private final List<Figure> gaps;
    private final boolean samplesMeans;

    private SplitSample(Request request, ContributionPass pass, List<Figure[][]> figures, List<Figure> gaps) {
        parts = request.parts();
        rows = pass.rows;
        preparation = pass.preparation;
        scenarios = request.scenarios();
        risks = request.risks();
        this.figures = figures;
        this.gaps = gaps;
        samplesMeans = pass.samplesMeans;
    }

    /** Splits every scenario. */
    public static SplitSample of(Request request) {
        PassRows rows = PassRows.of(request.risks());
        ContributionPass pass = new ContributionPass(request, rows, new double[rows.measures()], Optional.empty());
        return new SplitSample(request, pass, pass.figures, pass.gaps);
    }

    /**
     * Splits a sample that begins with this one's scenarios, under the same measures and kind of window. Returns nothing if the two
     * disagree by more than a second-order term can, as they may near a step of the distribution.
     */
    public Optional<SplitSample> extendedTo(Request whole) {
        PassRows next = PassRows.of(whole.risks());
        if (!whole.parts().equals(parts) || !next.matches(rows) || scenarios % BatchSchedule.BATCHES != 0) {
            return Optional.empty();
        }
        Request rest = whole.after(scenarios);
        double share = (double) rest.scenarios() / whole.scenarios();
        double[] missing =
                Vectors.plus(Vectors.plus(sums(whole.risks()), share - 1, sums(risks)), -share, sums(rest.risks()));
        List<Figure> totals = whole.risks().figures();
        if (!IntStream.range(0, missing.length)
                .allMatch(measure -> Math.abs(missing[measure])
                        <= totals.get(measure).scenarioError()
                                + ROUNDING * Math.abs(totals.get(measure).value()))) {
            return Optional.empty();
        }
        ContributionPass pass =
                new ContributionPass(rest, next, Vectors.times(1 / share, missing), Optional.of(preparation));
        return Optional.of(new SplitSample(
                whole,
                pass,
                IntStream.range(0, figures.size())
                        .mapToObj(table -> mean(figures.get(table), pass.figures.get(table), share))
                        .toList(),
                List.of(mean(gaps.toArray(Figure[]::new), pass.gaps.toArray(Figure[]::new), share))));
    }

    /** Returns what the parts add up to under each measure, without its body weight. */
    private static double[] sums(SampledRisks risks) {
        return risks.measures.stream()
                .mapToDouble(measure -> risks.distribution.risk(risks.excessWeights(measure, 0)))
                .toArray();
    }

    private static Figure[][] mean(Figure[][] old, Figure[][] added, double share) {
        Figure[][] table = new Figure[old.length][];
        Arrays.setAll(table, row -> mean(old[row], added[row], share));
        return table;
    }

    /** Takes figures from independent samples, and the share of the second. */
    private static Figure[] mean(Figure[] old, Figure[] added, double share) {
        Figure[] figures = new Figure[old.length];
        Arrays.setAll(
                figures,
                at -> Figure.of(
                        old[at].value() + share * (added[at].value() - old[at].value()),
                        Math.hypot((1 - share) * old[at].scenarioError(), share * added[at].scenarioError())));
        return figures;
    }

    /** Returns for each set of parts its contributions, as [measure][part]. */
    public List<Figure[][]> tables() {
        return figures.stream().map(rows::widened).toList();
    }

    /** Returns for each measure the total less the sum of the integrated contributions, which has mean zero. */
    public List<Figure> gaps() {
        return gaps;
    }

    /** Returns whether some parts had to be sampled under a constant weight, for want of their means. */
    public boolean samplesMeans() {
        return samplesMeans;
    }
}
