package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Compiles small plugins into jars, as an outside author would. */
final class PluginJar {
    private final Path work;
    private final List<String> sources = new ArrayList<>();
    private final List<String> libraries = new ArrayList<>(List.of(Command.HOME
            .resolve("lib/boot")
            .toFile()
            .listFiles((folder, name) -> name.contains("-api-"))[0]
            .toString()));
    private String manifest = "";
    private boolean modular;

    PluginJar(Path scratch) throws IOException {
        work = Files.createTempDirectory(scratch, "build");
        Files.createDirectories(work.resolve("classes/META-INF/services"));
    }

    PluginJar source(String name, String code) throws IOException {
        sources.add(Files.writeString(work.resolve(name + ".java"), code).toString());
        modular |= name.equals("module-info");
        return this;
    }

    /** Adds a model of one position, whose sure loss is an expression. */
    PluginJar model(String name, String constructor, String loss) throws IOException {
        Files.writeString(work.resolve("classes/META-INF/services/org.tailshare.api.LossModel"), "acme.Model\n");
        return source("Model", """
                package acme;
                import org.tailshare.api.*;
                public class Model implements LossModel {
                    public Model() { %s }
                    public String name() { return "%s"; }
                    public String summary() { return "A sure loss."; }
                    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
                        return new BoundModel() {
                            public int positions() { return portfolio.rows(); }
                            public Sampler sampler() { return (factors, random, losses) -> losses.add(0, %s); }
                        };
                    }
                }
                """.formatted(constructor, name, loss));
    }

    /** Adds a measure whose weight is an expression. */
    PluginJar measure(String name, String weight) throws IOException {
        Files.writeString(work.resolve("classes/META-INF/services/org.tailshare.api.RiskMeasure"), "acme.Measure\n");
        return source("Measure", """
                package acme;
                import org.tailshare.api.*;
                public class Measure implements RiskMeasure {
                    public String name() { return "%s"; }
                    public String summary() { return "A multiple of the mean."; }
                    public Weighting configure(Settings settings) {
                        return loss -> java.util.stream.DoubleStream.generate(() -> %s).limit(loss.size()).toArray();
                    }
                }
                """.formatted(name, weight));
    }

    /** Leaves the module descriptor as the only place that names the model. */
    PluginJar withoutServiceFile() throws IOException {
        Files.delete(work.resolve("classes/META-INF/services/org.tailshare.api.LossModel"));
        return this;
    }

    PluginJar library(Path jar) {
        libraries.add(jar.toString());
        return this;
    }

    PluginJar manifest(String line) {
        manifest += line + "\n";
        return this;
    }

    Path write(Path jar) throws IOException {
        Files.createDirectories(jar.getParent());
        String classes = work.resolve("classes").toString();
        tool(
                "javac",
                Stream.concat(
                        Stream.of(
                                "-proc:none",
                                "-d",
                                classes,
                                modular ? "-p" : "-cp",
                                String.join(File.pathSeparator, libraries)),
                        sources.stream()));
        tool(
                "jar",
                Stream.of(
                        "cfm",
                        jar.toString(),
                        Files.writeString(work.resolve("manifest"), manifest).toString(),
                        "-C",
                        classes,
                        "."));
        return jar;
    }

    private static void tool(String name, Stream<String> arguments) {
        StringWriter log = new StringWriter();
        int status = ToolProvider.findFirst(name)
                .orElseThrow()
                .run(new PrintWriter(log), new PrintWriter(log), arguments.toArray(String[]::new));
        assertThat(status).as(log.toString()).isZero();
    }
}
