package org.tailshare.tck.rules;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntBiFunction;
import org.tailshare.api.Plugin;
import org.tailshare.tck.Kit;
import org.tailshare.tck.Verdict;

/** The kit as {@code verify-plugin} calls it: passes on one line for each rule, and returns how many failed. */
public final class Printer implements ToIntBiFunction<Plugin, Consumer<String>> {
    /** Creates the provider. */
    public Printer() {}

    @Override
    public int applyAsInt(Plugin plugin, Consumer<String> lines) {
        List<Verdict> verdicts = Kit.verify(plugin);
        verdicts.forEach(verdict -> lines.accept(verdict.toString()));
        return (int) verdicts.stream()
                .filter(verdict -> verdict.outcome() == Verdict.Outcome.FAIL)
                .count();
    }
}
