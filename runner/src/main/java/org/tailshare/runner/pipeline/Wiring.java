package org.tailshare.runner.pipeline;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.Provides;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.Multibinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tailshare.api.Plugin;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.plugins.Catalog;
import org.tailshare.runner.plugins.Installed;

/** Puts the pipeline together with Guice, from the plugins that were found and any that a host's modules add. */
public final class Wiring extends AbstractModule {

    private final List<Installed> found;

    private Wiring(List<Installed> found) {
        this.found = found;
    }

    /** Returns the pipeline, with the plugins of a host's modules too. */
    public static Pipeline pipeline(List<Installed> found, List<Module> hostModules) {
        List<Module> modules = new ArrayList<>(hostModules);
        modules.add(new Wiring(found));
        try {
            return Guice.createInjector(modules).getInstance(Pipeline.class);
        } catch (ProvisionException failed) {
            throw failed.getCause() instanceof PluginException fault
                    ? fault
                    : new PluginException("A host module cannot create its plugin: " + failed.getCause(), failed);
        }
    }

    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), Plugin.class);
    }

    @Provides
    Catalog catalog(Set<Plugin> bound) {
        return new Catalog(Stream.concat(
                        found.stream(), bound.stream().flatMap(plugin -> Installed.of(plugin, Installed.HOST).stream()))
                .toList());
    }
}
