package org.tailshare.runner.plan;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;

/** What the plugins of one run have reported, each message once. */
public final class Log implements Diagnostics {
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Double> figures = new LinkedHashMap<>();

    private final Set<Doubt> doubts = new LinkedHashSet<>();
    private final Function<Doubt, Fault> wording;

    /** Starts with nothing reported. */
    public Log() {
        this(Doubt::fault);
    }

    /** Takes the way to word a doubt for the user. */
    public Log(Function<Doubt, Fault> wording) {
        this.wording = wording;
    }

    @Override
    public synchronized void doubt(Doubt doubt) {
        doubts.add(doubt);
    }

    /** Returns the doubts so far. */
    public synchronized List<Doubt> doubts() {
        return List.copyOf(doubts);
    }

    /** Returns those that pass a test, as the faults that stop a run. */
    public List<Fault> faults(Predicate<Doubt> test) {
        return doubts().stream().filter(test).map(wording).toList();
    }

    /** Throws if there is any doubt. */
    public void requireSettled() {
        InputException.throwIfAny(faults(any -> true));
    }

    /** Takes back every doubt. */
    synchronized void settle() {
        doubts.clear();
    }

    @Override
    public synchronized void warn(String message) {
        warnings.add(message);
    }

    @Override
    public synchronized void note(String message) {
        notes.add(message);
    }

    @Override
    public synchronized void record(String name, double value) {
        figures.put(name, value);
    }

    /** Returns what an action gives; if it refuses its input, nothing, and what it reported is forgotten. */
    <T> Optional<T> unlessRefused(Supplier<T> action) {
        List<String> earlierWarnings = warnings();
        List<String> earlierNotes = notes();
        Map<String, Double> earlierFigures = figures();
        Optional<T> result = new Faults().attempt(action);
        if (result.isEmpty()) {
            synchronized (this) {
                warnings.retainAll(earlierWarnings);
                notes.retainAll(earlierNotes);
                figures.clear();
                figures.putAll(earlierFigures);
            }
        }
        return result;
    }

    /** Returns the warnings and notes so far. */
    public synchronized Set<String> messages() {
        return Stream.concat(warnings.stream(), notes.stream()).collect(Collectors.toSet());
    }

    /** Takes back some messages. */
    public synchronized void forget(Set<String> messages) {
        warnings.removeAll(messages);
        notes.removeAll(messages);
    }

    /** Returns the warnings so far. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the notes so far. */
    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns the figures so far. */
    public synchronized Map<String, Double> figures() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(figures));
    }
}
