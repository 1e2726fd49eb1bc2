/**
 * Runs a job's blocks of work on Apache Spark. Nothing here is for other programs to call.
 *
 * <p>No plugin object crosses the network. Each executor unpacks a {@link org.tailshare.runner.spark.Shipment}, and a
 * {@link org.tailshare.runner.spark.Replica} repeats the job there until it comes to the tasks that the driver wants.
 */
@NullMarked
package org.tailshare.runner.spark;

import org.jspecify.annotations.NullMarked;
