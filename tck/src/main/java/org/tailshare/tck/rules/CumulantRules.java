package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tailshare.api.Cumulants;

/** Section 8: {@link Cumulants}. */
final class CumulantRules {
    static final List<Rule> RULES = List.of(
            Rule.must(
                    "8.1", "K(0) is zero, and each derivative is that of the entry before", CumulantRules::derivatives),
            Rule.must("8.2", "The cumulant function is that of the draws", CumulantRules::drawn),
            Rule.must(
                    "8.3",
                    "Tilted means add up to the first derivative, and agree with the draws",
                    CumulantRules::tilted));

    private CumulantRules() {}

    private static double unit(Sample sample) {
        return 1 / sample.draws().reach(sample.draws().whole);
    }

    /** Returns tilts mild enough for the draws to follow, well inside the range where K is finite. */
    private static double[] tilts(Sample sample) {
        Cumulants model = sample.capability(Cumulants.class);
        return DoubleStream.of(-2 * unit(sample), 0, unit(sample))
                .filter(s -> s == 0 || !Arrays.stream(model.cumulants(2 * s)).allMatch(Double::isInfinite))
                .toArray();
    }

    private static void derivatives(Sample sample) {
        Cumulants model = sample.capability(Cumulants.class);
        Check.close(model.cumulants(0)[0], 0, 1e-9, "K(0)", "Return the logarithm of E[exp(s L)].");
        double step = 1e-3 * unit(sample);
        for (double s : tilts(sample)) {
            double[] at = model.cumulants(s);
            double[] below = model.cumulants(s - step);
            double[] above = model.cumulants(s + step);
            if (s == 0 && (Double.isInfinite(below[0]) || Double.isInfinite(above[0]))) {
                continue; // With a heavy tail, K ends at zero.
            }
            for (int order = 1; order <= 3; order++) {
                double scale = Math.abs(at[order]) + Math.pow(Math.abs(at[2]), order / 2.0);
                Check.close(
                        at[order],
                        (above[order - 1] - below[order - 1]) / (2 * step),
                        1e-4 * scale,
                        "derivative " + order + " of K at " + s,
                        "Return K and its first three derivatives, in that order.");
            }
        }
    }

    private static void drawn(Sample sample) {
        for (double s : tilts(sample)) {
            double[] totals = sample.draws().of(sample.draws().whole);
            double[] claimed = sample.capability(Cumulants.class).cumulants(s);
            // Dividing by the claim centres the ratios on 1, so that the reach is their spread alone.
            double[] ratios = Arrays.stream(totals)
                    .map(loss -> Math.exp(s * loss - claimed[0]) - 1)
                    .toArray();
            Check.sameMean(
                    totals.length,
                    draw -> 1,
                    draw -> 1 + ratios[draw],
                    Check.largest(ratios),
                    "exp(K(s)) at s = " + s + ", on a scale where it is 1,",
                    "Make cumulants and the sampler describe the same loss.");
        }
    }

    private static void tilted(Sample sample) {
        Cumulants model = sample.capability(Cumulants.class);
        Draws draws = sample.draws();
        double[] totals = draws.of(draws.whole);
        String remedy = "Return E[X exp(s L)] / E[exp(s L)] for each position, in the order of the rows.";
        for (double s : tilts(sample)) {
            double[] cumulants = model.cumulants(s);
            double[] means = model.tiltedMeans(s);
            Check.close(
                    Arrays.stream(means).sum(),
                    cumulants[1],
                    Check.NUMERICAL * Arrays.stream(means).map(Math::abs).sum(),
                    "the sum of the tilted means at " + s,
                    remedy);
            double[] ratios = Arrays.stream(totals)
                    .map(loss -> Math.exp(s * loss - cumulants[0]))
                    .toArray();
            for (Draws.Holding single : draws.singles) {
                double[] losses = draws.of(single);
                Check.sameMean(
                        draws.size,
                        draw -> means[single.members().get(0)],
                        draw -> losses[draw] * ratios[draw],
                        draws.reach(single) * Check.largest(ratios),
                        "the tilted mean of " + single.name() + " at " + s,
                        remedy);
            }
        }
    }
}
