package org.tailshare.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.output.QuoteFile;
import org.tailshare.runner.output.ReadingTable;
import org.tailshare.runner.output.Summary;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.workers.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "what-if", description = "Prices candidate loans: the risk that each would add to the job's book.")
final class WhatIfCommand extends Subcommand {
    @Mixin
    private JobOptions job = new JobOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private ThreadOptions threadOptions = new ThreadOptions();

    @Parameters(
            index = "1",
            paramLabel = "CANDIDATES",
            description = "A table with the portfolio's columns, one row a candidate.")
    private Path candidates = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where what-if.csv and its page go. Default: results beside the job.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        int threads = threadOptions.count();
        Document document = job.read();
        Pipeline pipeline = plugins.pipeline();
        Plan plan = pipeline.planQuotes(document, false);
        FileTable table = plan.spec().tape().openLike(candidates);
        Path folder = out == null ? job.beside("results") : out;
        QuoteFile files = new QuoteFile(folder, plan.spec(), table.file());
        Pricer pricer;
        try (TerminalProgress progress = new TerminalProgress(err())) {
            pricer = pipeline.price(plan, new Threads(threads, progress));
        }
        List<Pricer.Quote> quotes = pricer.quote(table);
        List<String> notes = Stream.concat(pricer.base().notes().stream(), table.remarks().stream())
                .toList();
        List<String> warnings = Stream.of(
                        pricer.base().warnings().stream(),
                        quotes.stream()
                                .flatMap(quote -> quote.warnings().stream()
                                        .map(warning -> warning.startsWith(table.name())
                                                ? warning
                                                : quote.id() + ": " + warning)))
                .flatMap(some -> some)
                .distinct()
                .toList();
        files.write((Outcome) pricer.base(), quotes, notes, warnings);
        Summary.printAssumptions(pricer.base(), out());
        notes.forEach(note -> out().println(Text.onTerminal(note)));
        out().println();
        new ReadingTable(plan.reading()).print(out());
        out().println();
        QuoteFile.print(quotes, out());
        out().println();
        out().println(Text.onTerminal("Each is priced alone against the book. All are in "
                + folder.resolve(QuoteFile.NAME) + ", with a page in " + QuoteFile.PAGE));
        warn(warnings);
        return 0;
    }
}
