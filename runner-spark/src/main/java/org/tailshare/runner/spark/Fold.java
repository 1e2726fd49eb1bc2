package org.tailshare.runner.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.BlockManagerId;
import org.apache.spark.util.CollectionAccumulator;
import org.tailshare.api.Workers;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.plan.Spec;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * One call of {@link Workers#fold} as Spark sees it. An aligned run of 2^k tasks is a subtree of the fixed merge tree, so
 * however the tasks are dealt out, the same numbers are added in the same order.
 *
 * @param earlier the results of the run's earlier folds
 */
record Fold(
        UUID run,
        Shipment shipment,
        List<Broadcast<double[]>> earlier,
        String stage,
        int tasks,
        CollectionAccumulator<Done> done,
        CollectionAccumulator<Messages> messages)
        implements Serializable {
    /** Spare partitions even out slow executors, and lose less when one dies. */
    private static final int PARTITIONS_PER_CORE = 4;
    /** A power of two. */
    private static final int FAN_IN = 8;

    /** A finished run of tasks, with its executor as Spark's scheduler names it. */
    record Done(int first, int count, String executor) implements Serializable {}

    /**
     * Returns the one merged result, not yet computed.
     *
     * @param before where the last fold of this size ran. A second pass there finds the first one's totals, and elsewhere draws them again
     */
    JavaRDD<double[]> result(JavaSparkContext spark, List<Done> before) {
        int width = 1;
        while ((long) width * PARTITIONS_PER_CORE * spark.defaultParallelism() < tasks) {
            width *= 2;
        }
        int each = width;
        int count = (tasks - 1) / each + 1;
        JavaPairRDD<Integer, double[]> level = subtrees(spark, count, each, before)
                .mapToPair(subtree ->
                        new Tuple2<>(subtree, draw(subtree * each, Math.min(each, tasks - subtree * each))));
        while (count > 1) {
            int children = count;
            count = (count - 1) / FAN_IN + 1;
            level = level.repartitionAndSortWithinPartitions(new Parents(count))
                    .mapPartitionsToPair(sorted -> merge(sorted, children));
        }
        return level.values();
    }

    private static JavaRDD<Integer> subtrees(JavaSparkContext spark, int count, int each, List<Done> before) {
        NavigableMap<Integer, String> executors = new TreeMap<>();
        before.forEach(run -> executors.put(run.first(), run.executor()));
        List<Tuple2<Integer, Seq<String>>> placed = IntStream.range(0, count)
                .mapToObj(subtree -> new Tuple2<>(
                        subtree,
                        seq(Stream.ofNullable(executors.floorEntry(subtree * each))
                                .map(Map.Entry::getValue)
                                .toList())))
                .toList();
        return spark.sc().makeRDD(seq(placed), ClassTag.apply(Integer.class)).toJavaRDD();
    }

    private static <T> Seq<T> seq(List<T> items) {
        return CollectionConverters.asScala(items).toList();
    }

    private double[] draw(int first, int count) throws InterruptedException {
        double[] result = within(open -> Workers.SEQUENTIAL.fold(
                stage,
                count,
                number -> {
                    if (TaskContext.get().isInterrupted()) {
                        throw new CancellationException("the task was ended");
                    }
                    return open.task().apply(first + number);
                },
                open.merge()));
        BlockManagerId here = SparkEnv.get().blockManager().blockManagerId();
        done.add(new Done(first, count, "executor_" + here.host() + "_" + here.executorId()));
        return result;
    }

    private Iterator<Tuple2<Integer, double[]>> merge(Iterator<Tuple2<Integer, double[]>> sorted, int children)
            throws InterruptedException {
        int parent = TaskContext.getPartitionId();
        int count = Math.min(FAN_IN, children - parent * FAN_IN);
        // SEQUENTIAL asks for its tasks in order.
        double[] result = within(open ->
                Workers.SEQUENTIAL.fold(stage, count, next -> sorted.next()._2(), open.merge()));
        return List.of(new Tuple2<>(parent, result)).iterator();
    }

    private double[] within(Function<Replica.Open, double[]> work) throws InterruptedException {
        try {
            Replica.Open open = Replica.of(run, shipment).reach(this);
            Spec spec = open.plan().spec();
            double[] result = spec.call(spec.estimator(), () -> work.apply(open));
            Messages after = Messages.of(open.plan().log());
            if (!after.equals(open.before())) {
                messages.add(after);
            }
            return result;
        } catch (PluginException fault) { // Its cause may be of a class that only the plugin's loader knows.
            throw new PluginException(String.valueOf(fault.getMessage()));
        }
    }

    /** Sends each subtree to the partition of its parent. */
    private static final class Parents extends Partitioner {
        private static final long serialVersionUID = 1;

        private final int count;

        Parents(int count) {
            this.count = count;
        }

        @Override
        public int numPartitions() {
            return count;
        }

        @Override
        public int getPartition(Object subtree) {
            return (Integer) subtree / FAN_IN;
        }
    }
}
