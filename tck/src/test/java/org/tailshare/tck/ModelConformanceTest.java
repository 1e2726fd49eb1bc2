package org.tailshare.tck;

import java.util.Map;
import org.tailshare.api.Plugin;

/** The suite as an author uses it. */
class ModelConformanceTest extends PluginConformance {
    @Override
    protected Plugin plugin() {
        return new Sound.Model();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("loading", 0.3);
    }
}
