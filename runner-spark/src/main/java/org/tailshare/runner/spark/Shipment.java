package org.tailshare.runner.spark;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.job.Node;
import org.tailshare.runner.order.Order;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.pipeline.Work;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.plugins.Isolation;
import org.tailshare.runner.plugins.PluginLoader;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Sources;
import org.tailshare.runner.table.TableOptions;

/**
 * All that an executor needs to plan an {@link Order} for itself. It shares no file system with the driver.
 *
 * @param units the jars or folders of the plugins in use, as the driver names them
 * @param discover whether some plugin comes from the class path instead
 * @param archive a zip of the plugins and of what was read of the tables, in pieces, since an array holds only 2 GiB
 * @param fingerprints by job; see {@link Fingerprint}
 */
record Shipment(
        List<Node> jobs,
        List<String> names,
        List<String> by,
        boolean optimises,
        List<String> units,
        boolean discover,
        List<Broadcast<byte[]>> archive,
        List<Long> fingerprints)
        implements Serializable {
    private static final int PIECE = 1 << 26;

    /** Stands in a job for a table, by the name of its {@link Extract} in the archive. */
    record Packed(String entry) implements Serializable {}

    static Shipment pack(Order order, Work work, JavaSparkContext spark) throws IOException {
        List<Optional<Path>> sources = work.plans().stream()
                .flatMap(plan -> plan.spec().steps().stream())
                .map(step -> step.installed().unit())
                .distinct()
                .toList();
        List<Path> units = sources.stream().flatMap(Optional::stream).toList();
        List<Long> fingerprints = Fingerprint.of(work); // First, since a model may read more as it draws.
        List<Node> jobs = new ArrayList<>();
        List<Broadcast<byte[]>> archive = new ArrayList<>();
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.folder().resolve("shipment.zip");
            try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
                zip.setLevel(Deflater.NO_COMPRESSION); // Spark compresses broadcasts, and faster.
                for (Plan plan : work.plans()) {
                    jobs.add(pack(plan.spec(), "tables/" + jobs.size() + "/", zip));
                }
                for (int unit = 0; unit < units.size(); unit++) {
                    for (Path jar : Isolation.jars(units.get(unit))) {
                        add(zip, "plugins/" + unit + "/" + jar.getFileName(), jar);
                    }
                }
            }
            try (InputStream bytes = Files.newInputStream(file)) {
                for (byte[] piece = bytes.readNBytes(PIECE); piece.length > 0; piece = bytes.readNBytes(PIECE)) {
                    archive.add(spark.broadcast(piece));
                }
            }
        }
        return new Shipment(
                jobs,
                order.names(),
                order.by(),
                order.optimises(),
                units.stream().map(Path::toString).toList(),
                sources.contains(Optional.<Path>empty()),
                archive,
                fingerprints);
    }

    /** The loans go as they were put together: filtered, joined and converted. Returns the job with each table's entry in its place. */
    static Node pack(Spec spec, String folder, ZipOutputStream zip) throws IOException {
        Node root = spec.document().root();
        LoanTape tape = spec.tape();
        zip.putNextEntry(new ZipEntry(folder + "loans"));
        Extract.write(
                tape.withIgnoredColumns(),
                Stream.concat(Stream.of("id"), tape.read().stream()).collect(Collectors.toSet()),
                List.of(),
                zip);
        Map<String, Object> portfolio = new HashMap<>(Map.of("file", new Packed(folder + "loans")));
        List<String> ignored = tape.ignoredColumns();
        if (!ignored.isEmpty()) {
            portfolio.put(TableOptions.IGNORE.name(), ignored);
        }
        portfolio.put(TableOptions.PLACEHOLDERS.name(), List.of("#N/A")); // They are blank by now.
        root = root.with("portfolio", Node.of(portfolio, root.placeOf("portfolio")));
        for (int number = 0; number < spec.tables().size(); number++) {
            FileTable table = spec.tables().get(number);
            Packed packed = new Packed(folder + number);
            if (root.find(node -> node.names(table)).isPresent()) {
                zip.putNextEntry(new ZipEntry(packed.entry()));
                Extract.write(table, table.read(), table.scanned(), zip);
                root = root.replaced(
                        node -> Optional.of(new Node(packed, node.place())).filter(any -> node.names(table)));
            }
        }
        return root;
    }

    private static void add(ZipOutputStream zip, String name, Path file) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        Files.copy(file, zip);
    }

    /** Unpacks the files, and loads the plugins among them. */
    Pipeline unpack(Scratch scratch) throws IOException {
        List<InputStream> pieces = archive.stream()
                .<InputStream>map(piece -> new ByteArrayInputStream(piece.value()))
                .toList();
        scratch.unzip(new SequenceInputStream(Collections.enumeration(pieces)), "");
        List<Installed> plugins = new ArrayList<>(discover ? PluginLoader.discover() : List.of());
        for (int unit = 0; unit < units.size(); unit++) {
            String origin = units.get(unit) + ", on a Spark executor";
            PluginLoader.load(scratch.folder().resolve("plugins/" + unit))
                    .forEach(plugin -> plugins.add(plugin.from(origin)));
        }
        return Pipeline.of(plugins);
    }

    /** Returns the order, on the unpacked extracts of its tables. */
    Order order(Scratch scratch) {
        return new Order(jobs.stream().map(job -> document(job, scratch)).toList(), names, by, optimises);
    }

    private static Document document(Node job, Scratch scratch) {
        Node root = job.replaced(node -> {
            try {
                return node.value() instanceof Packed packed
                        ? Optional.of(new Node(new Extract(scratch.folder().resolve(packed.entry())), node.place()))
                        : Optional.empty();
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        });
        return new Document(root, Sources.in(scratch.folder()), List.of(), List.of(), true);
    }
}
