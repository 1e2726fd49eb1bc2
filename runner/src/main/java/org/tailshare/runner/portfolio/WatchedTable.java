package org.tailshare.runner.portfolio;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.tailshare.api.Table;

/** A portfolio that remembers which columns were read, and which were looked for in vain. */
public final class WatchedTable extends TableView {
    private final Set<String> read = ConcurrentHashMap.newKeySet();

    private final Set<String> missed = ConcurrentHashMap.newKeySet();

    /** Starts with none read. */
    public WatchedTable(Table base) {
        super(base);
    }

    /** Returns the names by which columns were read. */
    public List<String> read() {
        return read.stream().sorted().toList();
    }

    @Override
    public boolean has(String column) {
        boolean has = base.has(column);
        if (!has) {
            missed.add(column);
        }
        return has;
    }

    /** Returns the names that were looked for in vain. */
    public Set<String> missed() {
        return Set.copyOf(missed);
    }

    @Override
    public List<String> text(String column) {
        read.add(column);
        return base.text(column);
    }

    @Override
    public double[] numbers(String column) {
        read.add(column);
        return base.numbers(column);
    }
}
