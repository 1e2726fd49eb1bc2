package org.tailshare.runner.spark;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** A model that is not serialisable, and misbehaves on request. */
public final class OddModel implements LossModel {
    private static final Parameter QUIRK =
            Parameter.choice("quirk", List.of("warns", "throws", "drifts"), "What it does.");
    private static final AtomicInteger BINDINGS = new AtomicInteger();

    @Override
    public String name() {
        return "odd";
    }

    @Override
    public String summary() {
        return "A uniform loss.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(QUIRK);
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        String quirk = settings.choice(QUIRK);
        int scale = quirk.equals("drifts") ? BINDINGS.incrementAndGet() : 1;
        return new BoundModel() {
            @Override
            public int positions() {
                return portfolio.rows();
            }

            @Override
            public Sampler sampler() {
                return (factors, random, losses) -> {
                    double loss = random.nextDouble();
                    if (loss > 0.999 && quirk.equals("throws")) {
                        throw new IllegalStateException("no licence");
                    }
                    if (loss > 0.999) {
                        diagnostics.warn("A loss was near its bound, at " + settings.place() + ".");
                    }
                    losses.add(0, scale * loss);
                };
            }
        };
    }
}
