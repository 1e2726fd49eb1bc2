package org.tailshare.runner.plan;

import org.tailshare.api.Plugin;
import org.tailshare.api.Settings;
import org.tailshare.runner.plugins.Installed;

/** A plugin as a job uses it: with checked settings, and the label of its results. */
public record Step(Installed installed, Settings settings, String label) {
    /** Returns the provider as one of the four services. */
    public <S extends Plugin> S as(Class<S> service) {
        return service.cast(installed.plugin());
    }
}
