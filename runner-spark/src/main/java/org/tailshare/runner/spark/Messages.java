package org.tailshare.runner.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.tailshare.api.Diagnostics;
import org.tailshare.runner.plan.Log;

/** What plugins have reported. A warning from inside a task must reach the driver. */
record Messages(List<String> warnings, List<String> notes, Map<String, Double> figures) implements Serializable {
    static Messages of(Log log) {
        return new Messages(log.warnings(), log.notes(), log.figures());
    }

    void addTo(Diagnostics diagnostics) {
        warnings.forEach(diagnostics::warn);
        notes.forEach(diagnostics::note);
        figures.forEach(diagnostics::record);
    }
}
