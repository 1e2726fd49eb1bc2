package org.tailshare.tck;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailshare.api.Plugin;
import org.tailshare.api.Table;
import org.tailshare.tck.rules.Rulebook;
import org.tailshare.tck.rules.Sample;

/** Checks a plugin against the specification, without a test framework. */
public final class Kit {
    private Kit() {}

    /** Returns a verdict for each rule of the plugin's service, checked on the plugin's own samples. */
    public static List<Verdict> verify(Plugin plugin) {
        return verify(new Sample(plugin, plugin::sampleSettings, Optional::empty));
    }

    /**
     * Returns a verdict for each rule of the plugin's service.
     *
     * @param settings as a job would give them
     * @param portfolio if empty, the model's sample portfolio, or else one made from the plugin's columns
     */
    public static List<Verdict> verify(Plugin plugin, Map<String, ?> settings, Optional<Table> portfolio) {
        return verify(new Sample(plugin, () -> new LinkedHashMap<>(settings), () -> portfolio));
    }

    private static List<Verdict> verify(Sample sample) {
        return Rulebook.of(sample.plugin()).stream()
                .map(rule -> rule.judge(sample))
                .toList();
    }
}
