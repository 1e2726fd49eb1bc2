package org.tailshare.runner;

import com.google.inject.Module;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailshare.api.Column;
import org.tailshare.api.Doubt;
import org.tailshare.api.InputException;
import org.tailshare.api.Plugin;
import org.tailshare.api.Table;
import org.tailshare.runner.fit.FittedModel;
import org.tailshare.runner.fit.Fitter;
import org.tailshare.runner.order.Order;
import org.tailshare.runner.output.FitFiles;
import org.tailshare.runner.output.ResultFiles;
import org.tailshare.runner.output.StoredResult;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.pipeline.Wiring;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.plugins.PluginLoader;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Purpose;
import org.tailshare.runner.workers.Threads;

/**
 * Runs jobs inside a host program. It prints nothing, writes files only when asked to, and never exits the process. An instance
 * is immutable, and several threads may run jobs on it at once. Nothing here needs closing: no thread outlives a run.
 */
public final class Tailshare {
    private final Pipeline pipeline;
    private final int threads;

    private Tailshare(Pipeline pipeline, int threads) {
        this.threads = threads;
        this.pipeline = pipeline;
    }

    /** Returns a builder that starts with the plugins on the class path or module path, and all cores. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Runs a job. Interrupting the calling thread cancels it.
     *
     * @throws org.tailshare.api.InputException with every fault found in the job and its tables
     * @throws PluginException if a plugin fails
     * @throws java.util.concurrent.CancellationException if the run is cancelled
     */
    public Result run(Job job) {
        return run(job, (stage, done, total) -> {});
    }

    /** Runs a job as {@link #run(Job)} does, reporting progress and asking whether to go on. */
    public Result run(Job job, Progress progress) {
        return pipeline.run(pipeline.plan(job.document()), new Threads(threads, progress));
    }

    /**
     * Explains the change in every measure from each job to the next. The result has the last job's risks, the decomposition
     * {@code change}, and {@code change by COLUMN} for each column. It throws as {@link #run(Job)} does.
     *
     * @param jobs two or more, the oldest first
     */
    public Result compare(List<Job> jobs, List<String> by) {
        return compare(jobs, by, (stage, done, total) -> {});
    }

    /** Compares jobs as {@link #compare(List, List)} does, reporting progress and asking whether to go on. */
    public Result compare(List<Job> jobs, List<String> by, Progress progress) {
        return Order.toCompare(jobs.stream().map(Job::document).toList(), by)
                .plan(pipeline)
                .run(new Threads(threads, progress));
    }

    /**
     * Resizes a job's book to the least risk within its {@link Job#optimise limits}, and runs the job on that. The result's last split is
     * {@code plan}, whose details hold each group's {@code scale}. It throws as {@link #run(Job)} does.
     */
    public Result optimise(Job job, Progress progress) {
        return Order.toOptimise(job.document()).plan(pipeline).run(new Threads(threads, progress));
    }

    /** Optimises a job, without following its progress. */
    public Result optimise(Job job) {
        return optimise(job, (stage, done, total) -> {});
    }

    /**
     * Estimates the PDs and correlations of the model {@code gaussian} from a history of defaults.
     *
     * @throws org.tailshare.api.InputException if the history cannot be read, or says too little
     */
    public Fit fit(Table history) {
        return new Fitter(history, Optional.empty(), false).fit(new Threads(threads));
    }

    /** Runs a job as {@link #run(Job, Progress)} does, and keeps its scenarios to price candidate loans on. */
    public Pricer price(Job job, Progress progress) {
        return pipeline.price(pipeline.planQuotes(job.document(), true), new Threads(threads, progress));
    }

    /** Runs a job for its {@link Pricer}, without following its progress. */
    public Pricer price(Job job) {
        return price(job, (stage, done, total) -> {});
    }

    /**
     * Makes every check that needs no computing, and returns the warnings that a run would start with.
     *
     * @throws org.tailshare.api.InputException with every fault found in the job and its tables
     * @throws PluginException if a plugin fails
     */
    public List<String> check(Job job) {
        return pipeline.plan(job.document()).log().warnings();
    }

    /** Returns the plugins that a job may name: models, estimators, measures and decompositions, each by name. */
    public List<Plugin> plugins() {
        return pipeline.plugins().stream().map(Installed::plugin).distinct().toList();
    }

    /**
     * Reads a CSV file or a workbook as a job reads its portfolio. What the reader has to say of it appears among the notes of a job that uses it.
     *
     * @param options as in a job file, such as {@code sheet} and {@code columns}; none is needed
     * @throws org.tailshare.api.InputException if it cannot be read, or may be misread */
    public Table readTable(Path file, Map<String, ?> options) {
        List<Column> declared =
                plugins().stream().flatMap(plugin -> plugin.columns().stream()).toList();
        FileTable table = FileTable.open(file, options, Purpose.positions(LoanTape.known(declared)));
        table.rows();
        InputException.throwIfAny(table.doubts().stream().map(Doubt::fault).toList());
        return table;
    }

    /**
     * Writes a run's files to a folder, all or none, and returns them. They are those of the job's {@code outputs}: by default
     * the CSV files, results.json, the report and the workbook.
     *
     * @throws org.tailshare.api.InputException if the folder cannot be written to, or a file there is an input, or was not written for the same job file
     * @throws IllegalArgumentException if the result was read from a file, which does not hold all that the report shows
     */
    public List<Path> write(Result result, Path folder) throws IOException {
        if (!(result instanceof Outcome outcome)) {
            throw new IllegalArgumentException(
                    "only the result of a run can be written, and not one that was read back");
        }
        ResultFiles files =
                new ResultFiles(folder, outcome.spec(), outcome.optimum().isPresent());
        files.write(outcome, new Threads(threads));
        return files.names().stream().map(folder::resolve).toList();
    }

    /** Writes the files of the command {@code fit} to a folder, all or none, and returns them. */
    public List<Path> writeFit(Fit fit, Path folder) throws IOException {
        FittedModel fitted = (FittedModel) fit;
        return new FitFiles(folder, fitted.files(), fitted.hasRatings())
                .write(fitted).stream().map(folder::resolve).toList();
    }

    /**
     * Reads a results.json of this or any earlier release. It holds everything but the {@link Result#distribution()}.
     *
     * @throws org.tailshare.api.InputException if the file cannot be read as one
     */
    public static Result readResult(Path file) {
        return StoredResult.read(file);
    }

    /** Collects the plugins and settings of a {@link Tailshare}. One thread uses it. */
    public static final class Builder {
        private final List<Plugin> plugins = new ArrayList<>();
        private final List<Path> folders = new ArrayList<>();
        private final List<Module> modules = new ArrayList<>();
        private boolean discover = true;
        private int threads = Runtime.getRuntime().availableProcessors();

        private Builder() {}

        /** Adds a plugin that the host made or found itself, in an OSGi registry for instance. */
        public Builder plugin(Plugin plugin) {
            plugins.add(plugin);
            return this;
        }

        /** Adds each jar or folder of jars in a folder, with a class loader of its own. */
        public Builder pluginFolder(Path folder) {
            folders.add(folder);
            return this;
        }

        /** Adds a Guice module, which contributes plugins through a {@code Multibinder<Plugin>}. */
        public Builder module(Module module) {
            modules.add(module);
            return this;
        }

        /** Leaves out the plugins on the class path or module path. */
        public Builder withoutDiscovery() {
            discover = false;
            return this;
        }

        /** Sets how many threads each run uses. Results do not depend on it. */
        public Builder threads(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("a run needs at least one thread, not " + count);
            }
            threads = count;
            return this;
        }

        /**
         * Loads the plugins.
         *
         * @throws PluginException if one cannot be loaded, or two have the same name
         */
        public Tailshare build() {
            List<Installed> found = new ArrayList<>(discover ? PluginLoader.discover() : List.of());
            folders.forEach(folder -> found.addAll(PluginLoader.loadAll(folder)));
            plugins.forEach(plugin -> found.addAll(Installed.of(plugin, Installed.HOST)));
            return new Tailshare(Wiring.pipeline(found, modules), threads);
        }
    }
}
