package org.tailshare.estimators.measures;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;

/**
 * VaR or expected shortfall less expected loss, allocated in one of three ways: Mausser and Rosen (2007), eq. 11, 13 and 9.
 *
 * <p>With R for that risk, a position X gets its share of VaR or of expected shortfall times R, less E[X]; or (R − EL)·cov(X,
 * L) / var(L) by standard deviation.
 */
public final class EconomicCapital implements RiskMeasure {
    private static final Parameter OF = Parameter.choice(
                    "of", List.of("var", "es"), "The measure from which expected loss is taken.")
            .withDefault("var");

    /** A stored job spells out every default, so one that depends on another setting cannot be declared. */
    private static final Parameter ALLOCATE = Parameter.choice(
                    "allocate",
                    List.of("var", "es", "sd"),
                    "The measure whose shares split the capital. Default: the one that it is of.")
            .optional();

    @Override
    public String name() {
        return "ec";
    }

    @Override
    public String summary() {
        return "Economic capital: value at risk, or expected shortfall, less expected loss.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(ConfiguredMeasure.LEVEL, OF, ALLOCATE, QuantileWeights.METHOD, QuantileWeights.WIDTH);
    }

    @Override
    public String label(Settings settings) {
        return name()
                + (settings.choice(OF).equals("es") ? " of es " : " ")
                + Range.format(settings.number(ConfiguredMeasure.LEVEL));
    }

    @Override
    public Weighting configure(Settings settings) {
        String of = settings.choice(OF);
        String by = settings.has(ALLOCATE) ? settings.choice(ALLOCATE) : of;
        if (of.equals("es") && !by.equals("var")) {
            InputException.throwIfAny(Stream.of(QuantileWeights.METHOD, QuantileWeights.WIDTH)
                    .filter(settings::has)
                    .map(
                            setting -> new Fault(
                                    settings.place(setting),
                                    setting.name()
                                            + " says how VaR is taken, and this capital neither is of VaR nor is allocated by it. Remove it."))
                    .toList());
        }
        QuantileWeights quantile = QuantileWeights.of(settings);
        Function<Distribution, double[]> risk = weights(of, quantile);
        Function<Distribution, double[]> shares = weights(by, quantile);
        Function<Distribution, double[]> weights;
        if (by.equals(of)) {
            weights = loss -> lessOne(risk.apply(loss));
        } else if (by.equals("sd")) {
            weights = loss -> scaledTo(loss.risk(risk.apply(loss)) - loss.mean(), shares.apply(loss), loss);
        } else {
            weights = loss -> lessOne(shared(loss.risk(risk.apply(loss)), shares.apply(loss), loss, settings));
        }
        // The optimiser takes the weights for the gradient, which they are only in the measure's own allocation.
        boolean convex = of.equals("es") && by.equals(of);
        return new ConfiguredMeasure(
                weights,
                OptionalDouble.of(quantile.level()),
                convex ? Set.of(Weighting.Trait.SUBADDITIVITY) : Set.of());
    }

    private static Function<Distribution, double[]> weights(String measure, QuantileWeights quantile) {
        return switch (measure) {
            case "es" -> loss -> ExpectedShortfall.weights(loss, quantile.level());
            case "sd" -> StandardDeviation::weights;
            default -> quantile::weights;
        };
    }

    private static double[] shared(double total, double[] weights, Distribution loss, Settings settings) {
        if (loss.risk(weights) == 0 && total != 0) {
            throw new InputException(
                    settings.place(ALLOCATE),
                    (settings.choice(ALLOCATE).equals("es") ? "expected shortfall" : "value at risk")
                            + " is zero, so it has no shares. Allocate by " + settings.choice(OF) + " or sd.");
        }
        return scaledTo(total, weights, loss);
    }

    private static double[] scaledTo(double total, double[] weights, Distribution loss) {
        double risk = loss.risk(weights);
        return risk == 0
                ? weights
                : Arrays.stream(weights).map(weight -> weight * total / risk).toArray();
    }

    private static double[] lessOne(double[] weights) {
        return Arrays.stream(weights).map(weight -> weight - 1).toArray();
    }
}
