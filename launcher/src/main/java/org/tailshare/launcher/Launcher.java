package org.tailshare.launcher;

import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.spi.ToolProvider;

/**
 * Loads the runner beside the plugins, not above them. A child layer cannot hold its own copy of an automatic module
 * that its parent has, so any library in the boot layer would be forced on every plugin.
 */
public final class Launcher {
    private Launcher() {}

    /** Runs the command line from the folder named by the system property {@code tailshare.home}. */
    public static void main(String[] arguments) {
        ModuleFinder runner = ModuleFinder.of(Path.of(System.getProperty("tailshare.home", "."), "lib", "runner"));
        List<String> modules = new ArrayList<>();
        for (ModuleReference module : runner.findAll()) {
            modules.add(module.descriptor().name());
        }
        Configuration resolved = ModuleLayer.boot().configuration().resolve(runner, ModuleFinder.of(), modules);
        ModuleLayer layer = ModuleLayer.boot().defineModulesWithOneLoader(resolved, ClassLoader.getSystemClassLoader());
        for (ToolProvider tool : ServiceLoader.load(layer, ToolProvider.class)) {
            if (tool.name().equals("tailshare")) {
                System.exit(tool.run(System.out, System.err, arguments));
            }
        }
        System.err.println("tailshare: the folder lib/runner is missing or incomplete. Unpack the archive again.");
        System.exit(1);
    }
}
