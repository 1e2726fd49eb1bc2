package org.tailshare.runner.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.cli.Cluster;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.workers.ClusterException;

/** The driver's side of a run. Each fold is one Spark job, of which only the merged result comes back. */
final class SparkWorkers implements Cluster.Session {
    private static final int POLL_MILLIS = 200;
    private static final int PATIENCE_POLLS = 150;

    private final UUID run = UUID.randomUUID();
    private final Cluster.Request request;
    private final JavaSparkContext spark;
    private final List<Broadcast<double[]>> results = new ArrayList<>();
    /** By number of tasks, where the last such fold ran. */
    private final Map<Integer, List<Fold.Done>> placements = new HashMap<>();

    private @Nullable Shipment shipment;
    /** The last result, which executors need only if another fold follows. */
    private Optional<double[]> unsent = Optional.empty();

    SparkWorkers(Cluster.Request request) {
        this.request = request;
        spark = Connection.open(
                request.master(),
                request.work().plans().stream()
                        .map(plan -> plan.spec().options())
                        .allMatch(options -> options.has(Spec.SPARK_SECURITY)
                                && options.choice(Spec.SPARK_SECURITY).equals("waived")));
        spark.sc().addSparkListener(new SparkListener() {
            @Override
            public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
                if (!spark.sc().isStopped()) {
                    request.warn()
                            .accept("Spark executor " + removed.executorId() + " is gone (" + removed.reason()
                                    + "). Others redo its work, with the same results.");
                }
            }
        });
    }

    /** The first call also has executors plan the job, and so lets them register before work is dealt out. */
    private Shipment shipment() {
        if (shipment == null) {
            UUID id = run;
            Shipment packed;
            try {
                packed = Shipment.pack(request.order(), request.work(), spark);
            } catch (IOException failed) {
                throw new ClusterException("the job cannot be packed for Spark: " + failed);
            }
            int cores = spark.defaultParallelism();
            JavaRDD<Integer> planned = spark.parallelize(Collections.nCopies(cores, 0), cores)
                    .map(each -> {
                        Replica.of(id, packed).awaitPlan();
                        return each;
                    });
            await(planned, () -> {});
            shipment = packed;
        }
        return shipment;
    }

    @Override
    public synchronized double[] fold(
            String stage, int tasks, IntFunction<double[]> task, BinaryOperator<double[]> merge) {
        if (tasks < 1) {
            throw new IllegalArgumentException("a fold needs at least one task, not " + tasks);
        }
        unsent.ifPresent(result -> {
            // Executors have read the last result by now, and drop their copies. It is not destroyed, since one that
            // joins late replays all.
            if (!results.isEmpty()) {
                results.get(results.size() - 1).unpersist(false);
            }
            results.add(spark.broadcast(result));
        });
        Fold fold = new Fold(
                run,
                shipment(),
                List.copyOf(results),
                stage,
                tasks,
                spark.sc().collectionAccumulator(),
                spark.sc().collectionAccumulator());
        spark.setJobDescription(stage);
        double[] result = await(
                        fold.result(spark, placements.getOrDefault(tasks, List.of())),
                        () -> request.progress()
                                .update(
                                        stage,
                                        Math.min(
                                                tasks - 1,
                                                fold.done().value().stream()
                                                        .mapToInt(Fold.Done::count)
                                                        .sum()),
                                        tasks))
                .get(0);
        request.progress().update(stage, tasks, tasks);
        placements.put(tasks, fold.done().value());
        fold.messages().value().forEach(messages -> messages.addTo(request.log()));
        unsent = Optional.of(result.clone()); // Callers may overwrite theirs.
        return result;
    }

    private <T> List<T> await(JavaRDD<T> work, Runnable meanwhile) {
        JavaFutureAction<List<T>> job = work.collectAsync();
        for (long polls = 1; ; polls++) {
            try {
                return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException running) {
                meanwhile.run();
                if (polls % PATIENCE_POLLS == 0
                        && !spark.isLocal()
                        && spark.sc().statusTracker().getExecutorInfos().length <= 1) {
                    request.warn()
                            .accept(
                                    "Still waiting for Spark to grant an executor. Check that workers are up, with spark.executor.memory to spare.");
                }
            } catch (InterruptedException cancelled) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the run was interrupted");
            } catch (ExecutionException failed) {
                throw explained(failed);
            }
        }
    }

    private static RuntimeException explained(ExecutionException failed) {
        String account = "";
        for (Throwable cause = failed; cause != null; cause = cause.getCause()) {
            account = String.valueOf(cause.getMessage()).startsWith("Job aborted") || !account.startsWith("Job aborted")
                    ? String.valueOf(cause.getMessage())
                    : account;
            if (cause instanceof InputException
                    || cause instanceof PluginException
                    || cause instanceof ClusterException) {
                return (RuntimeException) cause;
            }
        }
        return new ClusterException("Spark gave up: "
                + account.lines().findFirst().orElse("")
                + ". See the executors' logs; if they ran out of memory, raise spark.executor.memory.");
    }

    @Override
    public void close() {
        spark.close();
        Replica.end(run);
    }
}
