package org.tailshare.api;

import java.util.List;
import java.util.stream.Collectors;

/** The one way to refuse bad input. Any other exception from a plugin counts as a fault of the plugin. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What is wrong, in the order found. */
    private final Fault[] faults;

    /** Refuses input for one or more faults. */
    public InputException(List<Fault> faults) {
        super(faults.stream().limit(100).map(Fault::toString).collect(Collectors.joining("\n")));
        this.faults = faults.toArray(Fault[]::new);
    }

    /** Refuses input for one fault. */
    public InputException(String place, String message) {
        this(List.of(new Fault(place, message)));
    }

    /** Throws if the list holds any fault. Collect first and throw once, so that the user sees them all together. */
    public static void throwIfAny(List<Fault> faults) {
        if (!faults.isEmpty()) {
            throw new InputException(faults);
        }
    }

    /** Returns what is wrong. */
    public List<Fault> faults() {
        return List.of(faults);
    }
}
