package org.tailshare.api;

import java.util.Optional;

/** Tells the event behind each entry that a model draws, as {@link BoundModel#statesEvents} describes. */
final class EntryEvents {
    /** So many of the model's events are defaults. */
    final int defaultEvents;

    /** Whether it may have others. */
    final boolean migrates;

    private final Optional<ConditionalLosses> migration;

    EntryEvents(BoundModel model) {
        Optional<ConditionalLosses> fixed = model.capability(ConditionalLosses.class);
        migration = fixed.filter(conditional -> !model.statesEvents() && conditional.events() > 1);
        Optional<ConditionalLosses> shown = model.capability(FactorDependentLosses.class)
                .map(FactorDependentLosses::reference)
                .or(() -> fixed);
        defaultEvents = shown.map(ConditionalLosses::defaultEvents).orElse(1);
        migrates = shown.map(known -> known.events() > known.defaultEvents()).orElse(model.statesEvents());
    }

    /** Returns the event behind a row's loss that states none. */
    int guess(int row, double amount) {
        int events = migration.isPresent() ? migration.get().events() : 0;
        for (int event = 0; event < events; event++) {
            if (Math.abs(migration.orElseThrow().loss(row, event) - amount) <= 1e-12 * Math.abs(amount)) {
                return event;
            }
        }
        return 0;
    }
}
