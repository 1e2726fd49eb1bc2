package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Cumulants;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimator;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.cohorts.MovingLosses;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.common.EstimatorRequirements;
import org.tailshare.estimators.common.SolvedEstimate;
import org.tailshare.estimators.quantiles.QuantileSolution;
import org.tailshare.estimators.quantiles.TiltedQuantiles;

/**
 * The saddlepoint approximation: given the factors if the model has conditional losses, else to the whole loss.
 *
 * <p>Both work from the cumulant generating function K at the s where K′(s) is the loss. The formulas are in
 * {@link SaddlepointDensity} and {@link TiltedQuantiles}.
 */
public final class Saddlepoint implements Estimator {
    private static final double MOST_SKEWNESS = 3;
    private static final int EXACT_NAMES = 50;
    private static final int LARGEST_EXACT_POOL = 100;
    private static final double POINTS = 1 << 14;
    /** About how many saddlepoints a node takes, times the multiplications that an exponential costs. */
    private static final double COST_OF_OBLIGOR = 1000;

    @Override
    public String name() {
        return "saddlepoint";
    }

    @Override
    public String summary() {
        return "Saddlepoint approximation. Given the factors, the 50 largest names are treated exactly.";
    }

    @Override
    public List<Parameter> parameters() {
        return FactorIntegration.PARAMETERS;
    }

    @Override
    public Set<Need> serves() {
        return FactorIntegration.OFFERED;
    }

    @Override
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        Optional<Cumulants> cumulants = model.capability(Cumulants.class);
        if (cumulants.isPresent() && !MovingLosses.areShownBy(model)) {
            EstimatorRequirements.require(needs, Set.of(Need.POSITIONS), name(), settings);
            EstimatorRequirements.tailMeasures(measures, 0.5, name(), settings);
            return ofWholeLoss(cumulants.get(), model, measures, settings, diagnostics);
        }
        Obligors obligors = FactorIntegration.obligors(name(), model, settings);
        diagnostics.approximation("The saddlepoint is an approximation: it smooths the loss of all but the "
                + EXACT_NAMES + " largest names, on a fine lattice.");
        warnOfLumps(obligors, diagnostics);
        FactorIntegration.Method method =
                (some, nodes, workers) -> new LatticeSolution(some, plan(some), nodes, workers);
        return LatticeResolution.checked(
                FactorIntegration.prepare(
                        model,
                        obligors,
                        method,
                        COST_OF_OBLIGOR * obligors.size() + 50 * POINTS,
                        measures,
                        settings,
                        diagnostics),
                plan(obligors).unit,
                measures,
                diagnostics);
    }

    private static int[] exactNames(Obligors obligors) {
        return obligors.highest(
                EXACT_NAMES, obligor -> obligors.count[obligor] <= LARGEST_EXACT_POOL ? obligors.size(obligor) : 0);
    }

    /** A fine unit; one that divides every loss if there is such, so that a small book stays exact. */
    private static LatticePlan plan(Obligors obligors) {
        int[] carried = LatticePlan.dominant(obligors);
        int[] others = obligors.others(carried);
        double fine = LatticePlan.width(obligors, others) / POINTS;
        double common = LatticePlan.commonUnit(obligors, others, fine).orElse(fine);
        return new LatticePlan(
                common / Math.max(1, Math.floor(common / fine)),
                Arrays.stream(exactNames(obligors))
                        .filter(name -> Arrays.binarySearch(others, name) >= 0)
                        .toArray(),
                carried);
    }

    /** The approximation needs many comparable obligors, which fails if a large one cannot be treated exactly. */
    private static void warnOfLumps(Obligors obligors, Diagnostics diagnostics) {
        BitSet exact = new BitSet();
        Arrays.stream(exactNames(obligors)).forEach(exact::set);
        IntPredicate finite = obligor -> !obligors.isGranular(obligor);
        double squares = IntStream.range(0, obligors.size())
                .filter(finite)
                .mapToDouble(obligor -> obligors.count[obligor] * Math.pow(obligors.size(obligor), 2))
                .sum();
        if (IntStream.range(0, obligors.size())
                .anyMatch(obligor -> !exact.get(obligor) && Math.pow(obligors.size(obligor), 2) > 0.05 * squares)) {
            diagnostics.warn(
                    "A large name has a random loss given default, so the saddlepoint cannot treat it exactly and may be far off. Use importance-sampling.");
        }
    }

    private static Computation ofWholeLoss(
            Cumulants cumulants,
            BoundModel model,
            List<Weighting> measures,
            Settings settings,
            Diagnostics diagnostics) {
        diagnostics.approximation(
                "The saddlepoint is an approximation: it smooths the distribution, and takes contributions from the tilted law.");
        double[] k = cumulants.cumulants(0);
        double skewness = k[3] / Math.pow(k[2], 1.5);
        if (skewness > MOST_SKEWNESS) {
            diagnostics.warn(String.format(
                    Locale.ROOT,
                    "The loss has a skewness of %.1f, so a few names or one sector dominate and the saddlepoint may be far off. Use exact.",
                    skewness));
        }
        ExactLoss solver = (positions, workers, log) ->
                new QuantileSolution(new TiltedQuantiles(cumulants), measures, false, settings.place());
        return workers -> new SolvedEstimate(solver, model.positions(), measures, workers, diagnostics);
    }
}
