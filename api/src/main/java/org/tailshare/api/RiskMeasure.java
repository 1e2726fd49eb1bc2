package org.tailshare.api;

/** A way to sum up a loss distribution in one figure. */
public interface RiskMeasure extends Plugin {
    /**
     * Fixes the measure's settings.
     *
     * @throws InputException if they do not fit together
     */
    Weighting configure(Settings settings);

    /** Returns the name of the results: by default the plugin's name, then any number given as {@code level}. */
    default String label(Settings settings) {
        return parameters().stream()
                .filter(parameter -> parameter.name().equals("level") && settings.is(parameter, Parameter.Type.NUMBER))
                .map(level -> name() + " " + Range.format(settings.number(level)))
                .findFirst()
                .orElse(name());
    }
}
