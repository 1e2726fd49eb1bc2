package org.tailshare.runner.plugins;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.tailshare.api.Plugin;

/** Prefers a plugin's own libraries to the host's, for when there is no module layer to do that. */
final class OwnClassesFirst extends URLClassLoader {
    OwnClassesFirst(List<Path> jars, ClassLoader host) {
        super(jars.stream().map(OwnClassesFirst::url).toArray(URL[]::new), host);
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException impossible) {
            throw new IllegalStateException("a file has a URL", impossible);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            boolean shared = name.startsWith("java.") || name.startsWith(Plugin.class.getPackageName() + ".");
            return shared || findResource(name.replace('.', '/') + ".class") == null
                    ? super.loadClass(name, resolve)
                    : findClass(name);
        }
    }
}
