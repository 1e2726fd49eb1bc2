package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.tailshare.api.Plugin;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;

/** Runs a reference case in Apache Felix, on services that SPI Fly registered. */
class OsgiTest {
    private static final List<String> SERVICES = Stream.of("LossModel", "RiskMeasure", "Estimator", "Decomposition")
            .map(name -> "org.tailshare.api." + name)
            .toList();
    private static final String BUNDLES =
            "(asm|org.apache.aries.spifly|commons-math3|commons-rng|tailshare-(api|numerics|loans|models|estimators|decompositions)).*\\.jar";

    @TempDir
    Path storage;

    /** The host program. It is loaded against the api bundle, as a bundle that embeds the runner would be. */
    public static final class Host implements Function<List<Object>, double[]> {
        @Override
        public double[] apply(List<Object> services) {
            Tailshare.Builder builder = Tailshare.builder().withoutDiscovery();
            services.forEach(service -> builder.plugin((Plugin) service));
            Result result = builder.build().run(Job.read(Path.of("src/test/reference/gaussian/small-book/job.yaml")));
            return new double[] {
                result.risk("es 0.99").value(),
                result.contribution("hoeffding", "es 0.99", "", "Rates")
                        .orElseThrow()
                        .value()
            };
        }
    }

    @Test
    void servicesComeFromTheRegistryAndGoWithTheirBundle() throws Exception {
        Framework felix = new FrameworkFactory()
                .newFramework(new HashMap<>(
                        Map.of(Constants.FRAMEWORK_STORAGE, storage.toString(), "felix.service.urlhandlers", "false")));
        felix.start();
        try {
            BundleContext context = felix.getBundleContext();
            Map<String, Bundle> bundles = new TreeMap<>();
            for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
                if (new File(entry).getName().matches(BUNDLES)) {
                    Bundle bundle =
                            context.installBundle(new File(entry).toURI().toString());
                    bundles.put(bundle.getSymbolicName(), bundle);
                }
            }
            for (Bundle bundle : bundles.values()) {
                bundle.start();
            }
            List<Object> services = new ArrayList<>();
            for (String service : SERVICES) {
                for (ServiceReference<?> reference : context.getAllServiceReferences(service, null)) {
                    services.add(reference.getBundle().getBundleContext().getService(reference));
                }
            }

            @SuppressWarnings("unchecked")
            var host = (Function<List<Object>, double[]>) new HostLoader(bundles.get("org.tailshare.api"))
                    .loadClass(Host.class.getName())
                    .getConstructor()
                    .newInstance();
            double[] figures = host.apply(services);
            assertThat(figures[0]).isCloseTo(791.891658, within(4.8));
            assertThat(figures[1]).isCloseTo(107.0066699, within(2.8));

            bundles.get("org.tailshare.decompositions").stop();
            assertThat(context.getAllServiceReferences(SERVICES.get(3), null)).isNull();
            assertThat(context.getAllServiceReferences(SERVICES.get(0), null)).isNotEmpty();
        } finally {
            felix.stop();
            felix.waitForStop(10_000);
        }
    }

    /** Takes the api from its bundle, and defines the runner and the host again on top of it. */
    private static final class HostLoader extends ClassLoader {
        private final Bundle api;

        HostLoader(Bundle api) {
            super(OsgiTest.class.getClassLoader());
            this.api = api;
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("org.tailshare.api.")) {
                return api.loadClass(name);
            }
            if (!name.startsWith("org.tailshare.") || findLoadedClass(name) != null) {
                return super.loadClass(name, resolve);
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException unreadable) {
                throw new ClassNotFoundException(name, unreadable);
            }
        }
    }
}
