package org.tailshare.loans;

import java.util.ArrayList;
import java.util.List;
import org.tailshare.api.Diagnostics;

/** Keeps what is reported. */
final class Said implements Diagnostics {
    final List<String> warnings = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void note(String message) {
        notes.add(message);
    }

    @Override
    public void record(String name, double value) {}
}
