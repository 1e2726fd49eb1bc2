package org.tailshare.runner.plugins;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.runner.PluginException;

/** The plugins that a run can use. */
public final class Catalog {
    private final List<Installed> all;

    /** Lists plugins by kind and name, and refuses two of a kind with one name. */
    public Catalog(Collection<Installed> plugins) {
        all = plugins.stream()
                .sorted(Comparator.comparing(Installed::kind).thenComparing(Installed::name))
                .toList();
        for (int i = 1; i < all.size(); i++) {
            Installed first = all.get(i - 1);
            Installed second = all.get(i);
            if (first.kind() == second.kind() && first.name().equals(second.name())) {
                throw new PluginException(
                        "The " + first.kind().word() + " '" + first.name() + "' is provided twice: by " + first.origin()
                                + " and by " + second.origin() + ". Remove or rename one.");
            }
        }
    }

    /** Returns every plugin. */
    public List<Installed> all() {
        return all;
    }

    /** Returns the plugins of one kind. */
    public List<Installed> of(Kind kind) {
        return all.stream().filter(plugin -> plugin.kind() == kind).toList();
    }

    /** Returns the plugin that a job names at a place. */
    public Installed find(Kind kind, String name, String place) {
        return of(kind).stream()
                .filter(plugin -> plugin.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        place,
                        Fault.unknown(
                                                place,
                                                kind.word(),
                                                name,
                                                of(kind).stream()
                                                        .map(Installed::name)
                                                        .toList())
                                        .message()
                                + " An outside plugin needs --plugins."));
    }
}
