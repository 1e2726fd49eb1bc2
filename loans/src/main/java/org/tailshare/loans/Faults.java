package org.tailshare.loans;

import java.util.List;
import java.util.stream.Stream;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;

/** Gathers the faults of a table, so that the user sees them together. Once there are too many kinds, it throws them all. */
public final class Faults {
    private final Fault.Tally kept = new Fault.Tally();

    /** Starts with none. */
    public Faults() {}

    /** Adds a fault. */
    public void add(Fault fault) {
        kept.add(fault);
        if (kept.isFull()) {
            throwIfAny();
        }
    }

    /** Adds a fault. */
    public void add(String place, String message) {
        add(new Fault(place, message));
    }

    /** Adds some faults. */
    public void addAll(List<Fault> faults) {
        faults.forEach(this::add);
    }

    /** Returns whether there are none. */
    public boolean isEmpty() {
        return kept.isEmpty();
    }

    /** Returns the exception that reports these faults and those of another. */
    public InputException with(InputException refused) {
        return new InputException(Stream.concat(kept.faults().stream(), refused.faults().stream())
                .distinct()
                .toList());
    }

    /** Throws if there are any. */
    public void throwIfAny() {
        InputException.throwIfAny(kept.faults());
    }
}
