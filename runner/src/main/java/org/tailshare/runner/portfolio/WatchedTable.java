package org.tailshare.runner.portfolio;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.tailshare.api.Table;

/** A portfolio that remembers which columns were read. */
public final class WatchedTable extends TableView {
    private final Set<String> read = ConcurrentHashMap.newKeySet();

    /** Starts with none read. */
    public WatchedTable(Table base) {
        super(base);
    }

    /** Returns the names by which columns were read. */
    public List<String> read() {
        return read.stream().sorted().toList();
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
