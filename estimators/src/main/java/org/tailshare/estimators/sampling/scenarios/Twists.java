package org.tailshare.estimators.sampling.scenarios;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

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
        private boolean isLike(Twist other) {
            return severe == other.severe
                    && IntStream.range(0, Math.max(growths.length, other.growths.length))
                            .allMatch(event -> Math.abs(Math.log(growth(event) / other.growth(event))) < 0.7);
        }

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

    /** Returns whether other twists give the same obligors about the same odds. */
    boolean isLike(Twists others) {
        return byKey.keySet().equals(others.byKey.keySet())
                && byKey.entrySet().stream()
                        .allMatch(entry ->
                                entry.getValue().isLike(Objects.requireNonNull(others.byKey.get(entry.getKey()))));
    }
}
