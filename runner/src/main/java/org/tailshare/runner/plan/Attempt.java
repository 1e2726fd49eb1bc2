package org.tailshare.runner.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Doubt;
import org.tailshare.api.InputException;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.plugins.Catalog;
import org.tailshare.runner.table.FileTable;

/** One try at planning a job. It gathers the doubts of the plugins and the tables, and reports them together with any faults. Used once. */
public final class Attempt {
    private final List<FileTable> tables = new ArrayList<>();
    private final Document document;
    private final JobLines lines;
    private final Log log;
    private final Resolver resolver;

    /** Takes also the columns that the command itself reads. */
    Attempt(Catalog catalog, Document document, List<Column> ofCommand) {
        this.document = document;
        lines = new JobLines(document.root(), tables);
        log = new Log(doubt -> doubt.fault(lines::instruction));
        resolver = new Resolver(catalog, document, ofCommand, tables, log);
    }

    /** Returns what a way of planning makes of the job, unless anything is at fault or in doubt. */
    <T> T plan(BiFunction<Spec, Log, T> planning) {
        Faults faults = new Faults();
        Optional<T> plan = faults.attempt(() -> planning.apply(resolver.resolve(), log));
        List<Doubt> ofPlugins = log.doubts();
        log.settle();
        if (!document.isSettled()) {
            Stream.concat(tables.stream().flatMap(table -> table.doubts().stream()), ofPlugins.stream())
                    .forEach(log::doubt);
        }
        InputException.throwIfAny(Stream.concat(log.faults(any -> true).stream(), faults.found().stream())
                .distinct()
                .toList());
        return plan.orElseThrow();
    }

    /** Returns the doubts that were found. */
    public List<Doubt> doubts() {
        return log.doubts();
    }

    /** Returns where their answers belong. */
    public JobLines lines() {
        return lines;
    }
}
