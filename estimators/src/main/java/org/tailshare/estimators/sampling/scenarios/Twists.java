package org.tailshare.estimators.sampling.scenarios;

import java.util.HashMap;
import java.util.Map;

/** Other odds for some obligors' events, by the obligors' keys. It equals only itself, so that components can share its work. */
public final class Twists {
    public static final Twists NONE = new Twists(Map.of());

    /**
     * One obligor's twist. It turns an event's chance p into p·g / (1 + Σ p·(g − 1)), as in Glasserman and Li (2005), or a Poisson
     * mean λ into λ·g.
     *
     * @param growths g by event; 1 for any further one
     * @param severe whether a default also favours high severities
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Twist(double[] growths, boolean severe) {
        double growth(int event) {
            return event >= 0 && event < growths.length ? growths[event] : 1;
        }
    }

    final Map<Long, Twist> byKey;

    /** Keeps the map, which must not change. */
    public Twists(Map<Long, Twist> byKey) {
        this.byKey = byKey;
    }

    public boolean isEmpty() {
        return byKey.isEmpty();
    }

    /** Returns these twists with others, which prevail. */
    public Twists and(Twists others) {
        if (isEmpty() || others.isEmpty()) {
            return isEmpty() ? others : this;
        }
        Map<Long, Twist> both = new HashMap<>(byKey);
        both.putAll(others.byKey);
        return new Twists(both);
    }
}
