package org.tailshare.api;

/** A way to split risk among positions, groups or drivers. */
public interface Decomposition extends Plugin {
    /**
     * Decides what the parts are, without computing yet.
     *
     * @throws InputException if the settings do not fit the portfolio, or the model lacks a capability
     */
    Breakdown prepare(Table portfolio, BoundModel model, Settings settings, Diagnostics diagnostics);

    /** Returns the name of the results: by default the plugin's name, then the parameter {@code by} if it is set. */
    default String label(Settings settings) {
        return parameters().stream()
                .filter(parameter -> parameter.name().equals("by") && settings.has(parameter))
                .map(by -> name() + " by " + String.join(" / ", settings.names(by)))
                .findFirst()
                .orElse(name());
    }
}
