package org.tailshare.tck.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.tailshare.api.BoundModel;
import org.tailshare.api.LossModel;
import org.tailshare.api.Plugin;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.api.Weighting;
import org.tailshare.tck.fixtures.Lazy;
import org.tailshare.tck.fixtures.Notes;
import org.tailshare.tck.fixtures.Portfolios;

/** A plugin with what it is checked on. Work that rules share is done inside the first rule that needs it. */
public final class Sample {
    private final Plugin plugin;
    private final Lazy<Map<String, Object>> values;
    private final Lazy<Table> portfolio;
    private final Lazy<BoundModel> model = new Lazy<>(() -> bind(portfolio()));
    private final Lazy<Draws> draws = new Lazy<>(() -> new Draws(model()));
    private final Lazy<List<Trial>> trials = new Lazy<>(() -> Trial.accepted(this));
    private final Lazy<Map<String, List<Double>>> scores = new Lazy<>(() -> Coverage.scores(this));
    private final Lazy<List<Split>> splits = new Lazy<>(() -> Split.accepted(this));

    /** Creates a sample. Without a portfolio, the plugin's own or a generated one is used. */
    public Sample(Plugin plugin, Supplier<Map<String, Object>> values, Supplier<Optional<Table>> portfolio) {
        this.plugin = plugin;
        this.values = new Lazy<>(values);
        this.portfolio = new Lazy<>(() -> portfolio.get().orElseGet(() -> Portfolios.sample(plugin)));
    }

    /** Returns the plugin. */
    public Plugin plugin() {
        return plugin;
    }

    /** Returns this sample with one setting changed. */
    Sample with(String key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(values.get());
        changed.put(key, value);
        return new Sample(plugin, () -> changed, () -> Optional.of(portfolio()));
    }

    Settings settings() {
        return Settings.of(plugin.parameters(), values.get());
    }

    Table portfolio() {
        return portfolio.get();
    }

    BoundModel bind(Table table) {
        return ((LossModel) plugin).bind(table, settings(), new Notes());
    }

    BoundModel model() {
        return model.get();
    }

    <C> C capability(Class<C> type) {
        return model().capability(type)
                .orElseThrow(() -> Check.notApplicable("the model does not offer " + type.getSimpleName()));
    }

    Draws draws() {
        return draws.get();
    }

    Weighting measure() {
        return ((RiskMeasure) plugin).configure(settings());
    }

    List<Trial> trials() {
        return trials.get();
    }

    Map<String, List<Double>> scores() {
        return scores.get();
    }

    List<Split> splits() {
        return splits.get();
    }
}
