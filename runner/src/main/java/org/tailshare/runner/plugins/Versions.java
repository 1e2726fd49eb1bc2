package org.tailshare.runner.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.util.Optional;
import java.util.Properties;
import org.tailshare.api.Plugin;

/** The versions of Tailshare's own modules and of plugins. */
public final class Versions {
    /** The api's. */
    public static final String API = own(Plugin.class, "api");
    /** The runner's. */
    public static final String RUNNER = own(Versions.class, "runner");

    private Versions() {}

    /** Merged into a larger jar, as for Spark, a module keeps Maven's descriptor but neither its own nor its manifest. */
    private static String own(Class<?> type, String module) {
        if (type.getModule().isNamed()) {
            return of(type);
        }
        try (InputStream text =
                type.getResourceAsStream("/META-INF/maven/org.tailshare/tailshare-" + module + "/pom.properties")) {
            Properties maven = new Properties();
            if (text != null) {
                maven.load(text);
            }
            return maven.getProperty("version", of(type));
        } catch (IOException unreadable) {
            return of(type);
        }
    }

    /** Returns the version of the module or jar that holds a class. */
    static String of(Class<?> type) {
        return Optional.ofNullable(type.getModule().getDescriptor())
                .flatMap(ModuleDescriptor::rawVersion)
                .or(() -> ApiVersion.descriptorOfJarHolding(type).flatMap(ModuleDescriptor::rawVersion))
                .or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()))
                .or(() -> ApiVersion.ofJarHolding(type))
                .orElse("unversioned");
    }
}
