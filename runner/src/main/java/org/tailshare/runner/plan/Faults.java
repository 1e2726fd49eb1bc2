package org.tailshare.runner.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;

/** Gathers the faults of independent checks, so that the user sees them all at once. */
final class Faults {
    private final Set<Fault> found = new LinkedHashSet<>();

    void addAll(List<Fault> faults) {
        found.addAll(faults);
    }

    void add(String place, String message) {
        found.add(new Fault(place, message));
    }

    /** Returns what an action gives, or nothing if it refuses its input. */
    <T> Optional<T> attempt(Supplier<T> action) {
        try {
            return Optional.of(action.get());
        } catch (InputException refused) {
            found.addAll(refused.faults());
            return Optional.empty();
        }
    }

    List<Fault> found() {
        return List.copyOf(found);
    }

    void throwIfAny() {
        InputException.throwIfAny(List.copyOf(found));
    }
}
