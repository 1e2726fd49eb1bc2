package org.tailshare.estimators.sampling;

import java.util.List;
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
 */
record Options(long seed, long scenarios, OptionalDouble precision, long cap) {
    private static final Range COUNT = Range.closed(256, 1e10);
    private static final long FIRST_ROUND = 4096;

    static final Parameter SCENARIOS = Parameter.integer(
                    "scenarios", COUNT, "How many scenarios to draw. Default: 1000000 for monte-carlo, else 100000.")
            .optional();
    static final Parameter PRECISION = Parameter.number(
                    "precision",
                    Range.closed(1e-6, 0.5),
                    "Instead: go on until each table's root mean square relative standard error is this or less.")
            .optional();
    static final Parameter CAP = Parameter.integer(
                    "max-scenarios",
                    COUNT,
                    "Where a precision run stops with a warning. Default: 200000000 for monte-carlo, else 20000000.")
            .optional();
    static final Parameter SEED = Parameter.integer(
                    "seed", Range.FINITE, "The same seed gives the same results, to the bit.")
            .withDefault(1);
    static final List<Parameter> PARAMETERS = List.of(SCENARIOS, PRECISION, CAP, SEED);

    static final Map<String, Object> SAMPLE = Map.of("scenarios", 20_000);

    static Options read(Settings settings, long usualScenarios, long usualCap) {
        if (settings.has(SCENARIOS) && settings.has(PRECISION)) {
            throw new InputException(
                    settings.place(PRECISION),
                    "give scenarios or precision, not both. To bound a precision run, use max-scenarios.");
        }
        if (settings.has(CAP) && !settings.has(PRECISION)) {
            throw new InputException(
                    settings.place(CAP), "max-scenarios bounds a precision run. Add precision, or use scenarios.");
        }
        long cap = settings.has(CAP) ? settings.integer(CAP) : usualCap;
        return settings.has(PRECISION)
                ? new Options(
                        settings.integer(SEED),
                        Math.min(FIRST_ROUND, cap),
                        OptionalDouble.of(settings.number(PRECISION)),
                        cap)
                : new Options(
                        settings.integer(SEED),
                        settings.has(SCENARIOS) ? settings.integer(SCENARIOS) : usualScenarios,
                        OptionalDouble.empty(),
                        cap);
    }
}
