package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimator;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.cohorts.Obligors;

/**
 * The exact conditional law, averaged over the factors: Mausser and Rosen (2007), section 5.2.
 *
 * <p>P(L = x) = E[(f₁ ∗ … ∗ fₙ)(x)], where fᵢ is obligor i's loss distribution given the factors, on whole multiples of
 * a loss unit.
 */
public final class Convolution implements Estimator {
    private static final Parameter LOSS_UNIT = Parameter.number(
                    "loss-unit",
                    Range.POSITIVE,
                    "The lattice's spacing. Default: the losses' common unit if they have one, else chosen and reported.")
            .optional();

    private static final double MOST_POINTS = 1 << 23;

    private static final double ROUNDED_POINTS = 1 << 14;
    private static final double MOST_STATES = 1 << 18;
    private static final double MOST_STEPS = 1e6;
    /** About a second's multiplications, which is as long as {@code auto} waits for an exact answer. */
    private static final double QUICK = 3e9;

    private static final int MOST_QUICK_OBLIGORS = 100_000;

    /** A way to solve, with the multiplications that it takes at one node, and its loss unit if it has one. */
    private record Route(FactorIntegration.Method method, double cost, double unit) {}

    @Override
    public String name() {
        return "convolution";
    }

    @Override
    public String summary() {
        return "The loss given the factors, exact on a lattice, averaged over the factors.";
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(LOSS_UNIT), FactorIntegration.PARAMETERS.stream())
                .toList();
    }

    @Override
    public Set<Need> serves() {
        return FactorIntegration.OFFERED;
    }

    @Override
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        Obligors obligors = FactorIntegration.obligors(name(), model, settings);
        if (!fits(obligors)) {
            throw new InputException(
                    settings.place(),
                    "convolution needs finite pools and certain losses given default, and under migration at most a million obligors.");
        }
        Optional<Route> exact =
                settings.has(LOSS_UNIT) || obligors.moving().isPresent() ? Optional.empty() : exactRoute(obligors);
        Route route = exact.orElseGet(() -> rounded(obligors, settings, diagnostics));
        Computation computation = FactorIntegration.prepare(
                model, obligors, route.method(), route.cost(), measures, settings, diagnostics);
        return exact.isPresent()
                ? computation
                : LatticeResolution.checked(computation, route.unit(), measures, diagnostics);
    }

    /** Returns the computation if it is both exact and quick. */
    public static Optional<Computation> ifQuick(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Diagnostics diagnostics) {
        if (!FactorIntegration.OFFERED.containsAll(needs)
                || model.factors().dimension() > FactorQuadrature.MOST_VARIABLES) {
            return Optional.empty();
        }
        // Each sub-portfolio is solved anew, and there may be one for each position or for each coalition of a dozen.
        double solves = needs.contains(Need.SUB_PORTFOLIOS)
                ? Math.max(model.positions(), 1 << Math.min(model.positions(), 8)) / 8.0 + 1
                : 1;
        return model.capability(ConditionalLosses.class)
                .map(conditional -> new Obligors(conditional, model.positions()))
                .filter(obligors -> obligors.size() <= MOST_QUICK_OBLIGORS && fits(obligors))
                .flatMap(obligors -> exactRoute(obligors)
                        .filter(route -> route.cost() * solves < QUICK)
                        .flatMap(route -> Optional.of(new FactorQuadrature(model.factors(), obligors))
                                .flatMap(quadrature -> quadrature.verified(
                                        QUICK / (route.cost() + 2000) / solves / (1 + measures.size() / 4.0)))
                                .map(quadrature -> FactorIntegration.byQuadrature(
                                        obligors, route.method(), quadrature, measures, diagnostics))));
    }

    static boolean fits(Obligors obligors) {
        return IntStream.range(0, obligors.size()).allMatch(obligors::isDiscrete)
                && (obligors.events == 1 || Arrays.stream(obligors.count).sum() <= MOST_STEPS);
    }

    private static Optional<Route> exactRoute(Obligors obligors) {

        double states = OutcomeEnumeration.states(obligors);
        Stream<Route> onLattice = LatticePlan.exact(obligors).stream().map(plan -> onLattice(obligors, plan));
        return Stream.concat(
                        onLattice,
                        states <= MOST_STATES
                                ? Stream.of(new Route(OutcomeEnumeration::new, 4 * states, 0))
                                : Stream.empty())
                .min(Comparator.comparingDouble(Route::cost));
    }

    private static Route rounded(Obligors obligors, Settings settings, Diagnostics diagnostics) {
        int[] carried = settings.has(LOSS_UNIT) ? new int[0] : LatticePlan.dominant(obligors);
        int[] convolved = obligors.others(carried);
        double width = LatticePlan.width(obligors, convolved);
        double unit = settings.has(LOSS_UNIT) ? settings.number(LOSS_UNIT) : width / ROUNDED_POINTS;
        if (width / unit > MOST_POINTS) {
            throw new InputException(
                    settings.place(LOSS_UNIT),
                    String.format(
                            Locale.ROOT,
                            "this unit needs a lattice of %.2g points, and the limit is %.2g. A loss-unit of %.2g or more would fit.",
                            width / unit,
                            MOST_POINTS,
                            1.1 * width / MOST_POINTS));
        }
        reportRounding(obligors, convolved, unit, diagnostics);
        return onLattice(obligors, new LatticePlan(unit, convolved, carried));
    }

    private static void reportRounding(Obligors obligors, int[] convolved, double unit, Diagnostics diagnostics) {
        double added = 0;
        double own = 0;
        for (int obligor : convolved) {
            for (double[] losses : obligors.loss) {
                double units = losses[obligor] / unit;
                // A loss that moves falls anywhere between two points.
                added += obligors.moving().isPresent() && units != 0
                        ? Math.min(Math.abs(units), 1.0 / 6)
                        : LatticeWindow.upperShare(units) * (1 - LatticeWindow.upperShare(units));
                own += obligors.count[obligor] * units * units;
            }
        }
        diagnostics.record("loss unit", unit);
        if (added > 0) {
            String message = String.format(
                    Locale.ROOT,
                    "Losses are not whole multiples of the loss unit %.6g, so the result is an approximation: each is shared between two lattice points,"
                            + " which keeps expected loss and adds about %.2g%% to the idiosyncratic variance.",
                    unit,
                    100 * added / own);
            diagnostics.approximation(message);
            if (added / own > 0.01) {
                diagnostics.warn(
                        "The loss unit is so coarse that it adds over 1% to the idiosyncratic variance. Give a smaller loss-unit.");
            }
        }
    }

    private static Route onLattice(Obligors obligors, LatticePlan plan) {
        return new Route(
                (some, nodes, workers) -> new LatticeSolution(some, plan.restrictedTo(obligors, some), nodes, workers),
                plan.cost(obligors),
                plan.unit);
    }
}
