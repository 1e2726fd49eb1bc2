package org.tailshare.estimators.sampling.scenarios;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;

/**
 * The settings that the sampling estimators share.
 *
 * @param scenarios how many to draw at first
 * @param precision the relative standard error at which to stop, if the run is to go on until then
 * @param cap the most scenarios to draw for that precision
 * @param block the most scenarios in one task
 * @param kept the most scenarios that comparisons hold in memory
 */
public record SamplingOptions(
        long seed,
        long scenarios,
        OptionalDouble precision,
        long cap,
        long block,
        long kept,
        RandomInputs.Sampling sampling,
        boolean controlVariate) {
    private static final Range COUNT = Range.closed(256, 1e10);
    private static final double USUAL_PRECISION = 0.01;

    /** Fewer than 128 to a batch would give skewed figures. */
    public static final long FIRST_ROUND = 4096;

    /** The size of a run. */
    public static final Parameter SCENARIOS =
            Parameter.integer("scenarios", COUNT, "How many scenarios to draw.").optional();
    /** The precision at which a run stops. */
    public static final Parameter PRECISION = Parameter.number(
                    "precision",
                    Range.closed(1e-6, 0.5),
                    "Instead: go on until each table's root mean square relative standard error is this or less. Default: 0.01.")
            .optional();
    /** The bound on a precision run. */
    public static final Parameter CAP = Parameter.integer(
                    "max-scenarios",
                    COUNT,
                    "The most that a precision run may draw. One that would need more stops early, with a warning. Default: from 1e5 to 5e7, by the book and the precision.")
            .optional();
    /** The seed. */
    public static final Parameter SEED = Parameter.integer(
                    "seed", Range.FINITE, "The same seed gives the same results, to the bit.")
            .withDefault(1);

    /** The size of a task. */
    public static final Parameter BLOCK = Parameter.integer(
                    "block-size",
                    Range.closed(16, 1 << 20),
                    "The most scenarios in one block of work. Lower it to spread a slow model over more than 32 cores. Default: 2^30 / positions, kept between 2048 and 65536.")
            .optional();
    /** The bound on memory. */
    public static final Parameter KEEP = Parameter.integer(
                    "keep-scenarios",
                    COUNT,
                    "The most scenarios kept in memory to compare sub-portfolios or factors. Beyond, each takes a pass of its own.")
            .withDefault(50_000_000);

    static final Parameter CONTROL =
            Parameter.flag("control-variate", "Reweight by the known law of a granular one-factor loss.");
    public static final Map<String, Object> SAMPLE = Map.of("scenarios", 20_000);

    public static List<Parameter> parameters(String usualSampling) {
        return List.of(SCENARIOS, PRECISION, CAP, SEED, sampling(usualSampling), CONTROL, BLOCK, KEEP);
    }

    private static Parameter sampling(String usual) {
        return Parameter.choice(
                        "sampling",
                        List.of("pseudo", "antithetic", "sobol"),
                        "How the factors are drawn. Sobol points are scrambled, so errors are still known.")
                .withDefault(usual);
    }

    /** Reads the settings; an estimator that does not declare {@code sampling} gets Sobol points.
     *
     * @param costly whether scenarios are aimed or compared, which takes far longer than drawing them plainly */
    public static SamplingOptions read(Settings settings, int positions, boolean costly) {
        if (settings.has(SCENARIOS) && (settings.has(PRECISION) || settings.has(CAP))) {
            throw new InputException(
                    settings.place(SCENARIOS),
                    "give scenarios, or precision with max-scenarios to bound it, but not both.");
        }
        Parameter choice = sampling("sobol");
        RandomInputs.Sampling sampling = settings.has(choice)
                ? RandomInputs.Sampling.valueOf(settings.choice(choice).toUpperCase(Locale.ROOT))
                : RandomInputs.Sampling.SOBOL;
        double precision = settings.has(PRECISION) ? settings.number(PRECISION) : USUAL_PRECISION;
        double most = costly ? Math.min(5e7, 4e6 * Math.max(1, Math.pow(USUAL_PRECISION / precision, 2))) : 5e7;
        long cap = settings.has(CAP)
                ? settings.integer(CAP)
                : Math.max(100_000, Math.min((long) most, 20_000_000_000L / positions));
        return new SamplingOptions(
                settings.integer(SEED),
                settings.has(SCENARIOS) ? settings.integer(SCENARIOS) : Math.min(FIRST_ROUND, cap),
                settings.has(SCENARIOS) ? OptionalDouble.empty() : OptionalDouble.of(precision),
                cap,
                settings.has(BLOCK)
                        ? settings.integer(BLOCK)
                        : Math.max(2048, Math.min(1 << 16, (1L << 30) / positions)),
                settings.integer(KEEP),
                sampling,
                settings.has(CONTROL) && settings.flag(CONTROL));
    }

    public Randomness randomness() {
        return new Randomness(seed, sampling, controlVariate);
    }

    /** Returns the precision, or the default one if the run has a fixed size. */
    public double usualPrecision() {
        return precision.orElse(USUAL_PRECISION);
    }

    /** Returns the options for a run whose error is some multiple of this one's. */
    public SamplingOptions finer(double multiple) {
        return new SamplingOptions(
                seed,
                scenarios,
                precision.stream().map(own -> multiple * own).findFirst(),
                cap,
                block,
                kept,
                sampling,
                false);
    }
}
