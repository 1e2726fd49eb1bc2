package org.tailshare.runner.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.tailshare.api.InputException;
import org.tailshare.runner.workers.ClusterException;

/** Starts Spark for a run, with the settings that a user has not made. */
final class Connection {
    private static final Pattern STANDALONE = Pattern.compile("spark://([^:,\\[]+):(\\d{1,5})");
    private static final Pattern IN_THIS_PROCESS = Pattern.compile("local(\\[.*])?");
    private static final Pattern THIS_MACHINE =
            Pattern.compile("local(?:-cluster)?(?:\\[.*])?|spark://(127\\.0\\.0\\.1|localhost):\\d+");
    private static final Pattern REMOTE = Pattern.compile("yarn|\\w+://.*");
    private static final int CONNECT_MILLIS = 10_000;

    private Connection() {}

    /** Takes whether the jobs let their loans go to a cluster that is not secured. */
    static JavaSparkContext open(String master, boolean isWaived) {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .set("spark.serializer", JavaSerializer.class.getName()) // Kryo 4 cannot write records.
                .setIfMissing("spark.app.name", "Tailshare")
                .setIfMissing("spark.driver.maxResultSize", "0") // One merged result comes back, and it must.
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        if (!isWaived) {
            requireSecured(master, settings);
        }
        requireListening(master);
        if (!settings.contains("spark.submit.deployMode")) {
            settings.setIfMissing("spark.ui.enabled", "false");
            if (!IN_THIS_PROCESS.matcher(master).matches()) {
                settings.setJars(new String[] {ownJar().toString()});
            }
        }
        if (THIS_MACHINE.matcher(master).matches()) {
            settings.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        try {
            return new JavaSparkContext(settings);
        } catch (Exception failed) { // Scala throws checked exceptions without declaring them.
            if (String.valueOf(failed.getMessage())
                    .matches("(?s).*((parse|Invalid) [Mm]aster URL|Asked to run locally).*")) {
                throw new InputException(
                        "--spark " + master,
                        "this is no master URL that Spark knows. Give one such as spark://host:7077 or local[2]; for YARN or Kubernetes, use spark-submit.");
            }
            throw new ClusterException("Spark cannot start on " + master + ": " + failed.getMessage());
        }
    }

    /** Spark's own defaults neither authenticate nor encrypt. */
    static void requireSecured(String master, SparkConf settings) {
        boolean isEncrypted = Stream.of(
                        "spark.network.crypto.enabled",
                        "spark.ssl.rpc.enabled",
                        "spark.authenticate.enableSaslEncryption")
                .anyMatch(key -> settings.getBoolean(key, false));
        if (REMOTE.matcher(master).matches()
                && !THIS_MACHINE.matcher(master).matches()
                && !(isEncrypted && settings.getBoolean("spark.authenticate", false))) {
            throw new InputException(
                    "--spark " + master,
                    "the loans would go to other machines without authentication and encryption. Set spark.authenticate and spark.network.crypto.enabled"
                            + " to true, as docs/spark.md shows. On a network that you trust, say `spark-security: waived` in the job.");
        }
    }

    /** Spark itself tries for a minute, and then reports something else. */
    private static void requireListening(String master) {
        Matcher address = STANDALONE.matcher(master);
        if (address.matches()) {
            try (Socket socket = new Socket()) {
                socket.connect(
                        new InetSocketAddress(address.group(1), Integer.parseInt(address.group(2))), CONNECT_MILLIS);
            } catch (IOException | IllegalArgumentException unreachable) {
                throw new ClusterException("no Spark master answers at " + master + " (" + unreachable.getMessage()
                        + "). Check the address, and that it is running.");
            }
        }
    }

    /** Spark's own jarOfClass leaves a space in the path encoded, and then silently ships nothing. */
    static URI ownJar() {
        return URI.create(Connection.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString());
    }
}
