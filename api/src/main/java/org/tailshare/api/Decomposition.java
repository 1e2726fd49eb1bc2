package org.tailshare.api;

/** A way to split risk among positions, groups or drivers. */
public interface Decomposition extends Plugin {
    /**
     * Decides what the parts are, without computing yet.
     *
     * @param portfolio one row a position, with a unique {@code id} column
     * @throws InputException if the settings do not fit the portfolio, or the model lacks a capability
     */
    Breakdown prepare(Table portfolio, BoundModel model, Settings settings, Diagnostics diagnostics);

    /** Returns the name of the results: by default the plugin's name, then any names given as {@code by}. */
    default String label(Settings settings) {
        return parameters().stream()
                .filter(parameter -> parameter.name().equals("by") && settings.is(parameter, Parameter.Type.NAMES))
                .map(by -> name() + " by " + String.join(" / ", settings.names(by)))
                .findFirst()
                .orElse(name());
    }
}
