package org.tailshare.launcher;

import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.spi.ToolProvider;

/**
 * Loads the runner beside the plugins, not above them. A child layer cannot hold its own copy of an automatic module
 * that its parent has, so any library in the boot layer would be forced on every plugin. After {@code tailshare-speedup}
 * the runner is on the class path instead, which no layer sees either.
 */
public final class Launcher {
    private Launcher() {}

    /** Runs the command line from the folder named by the system property {@code tailshare.home}. */
    public static void main(String[] arguments) {
        Optional<ToolProvider> tool = Launcher.class.getModule().isNamed() ? inOwnLayer() : onClassPath();
        if (tool.isEmpty()) {
            System.err.println("tailshare: the folder lib/runner is missing or incomplete. Unpack the archive again.");
        }
        System.exit(tool.isPresent() ? tool.get().run(System.out, System.err, arguments) : 1);
    }

    private static Optional<ToolProvider> inOwnLayer() {
        ModuleFinder runner = ModuleFinder.of(Path.of(System.getProperty("tailshare.home", "."), "lib", "runner"));
        List<String> modules = new ArrayList<>();
        for (ModuleReference module : runner.findAll()) {
            modules.add(module.descriptor().name());
        }
        Configuration resolved = ModuleLayer.boot().configuration().resolve(runner, ModuleFinder.of(), modules);
        ModuleLayer layer = ModuleLayer.boot().defineModulesWithOneLoader(resolved, ClassLoader.getSystemClassLoader());
        for (ToolProvider tool : ServiceLoader.load(layer, ToolProvider.class)) {
            if (tool.name().equals("tailshare")) {
                return Optional.of(tool);
            }
        }
        return Optional.empty();
    }

    /** ServiceLoader would first start each of the JDK's own tools, and then open every jar. */
    static Optional<ToolProvider> onClassPath() {
        try {
            return Optional.of(Class.forName("org.tailshare.runner.cli.Tool")
                    .asSubclass(ToolProvider.class)
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException missing) {
            return Optional.empty();
        }
    }
}
