package org.tailshare.runner.plugins;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** A provider that a jar names only in its module descriptor, where ServiceLoader does not look on a class path. */
record DeclaredProvider<S>(Class<S> service, Class<?> named) implements ServiceLoader.Provider<S> {
    static <S> Stream<ServiceLoader.Provider<S>> in(Path jar, Class<S> service, ClassLoader loader) {
        return ApiVersion.descriptor(jar).stream()
                .flatMap(module -> module.provides().stream())
                .filter(provides -> provides.service().equals(service.getName()))
                .flatMap(provides -> provides.providers().stream())
                .map(name -> new DeclaredProvider<>(service, load(name, loader)));
    }

    private static Class<?> load(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException missing) {
            throw new ServiceConfigurationError("the provider " + name + " is not in the jar", missing);
        }
    }

    private Optional<Method> factory() {
        return Arrays.stream(named.getMethods())
                .filter(method -> method.getName().equals("provider")
                        && method.getParameterCount() == 0
                        && Modifier.isStatic(method.getModifiers()))
                .findFirst();
    }

    @Override
    public Class<? extends S> type() {
        return factory().<Class<?>>map(Method::getReturnType).orElse(named).asSubclass(service);
    }

    @Override
    public S get() {
        try {
            Optional<Method> factory = factory();
            return service.cast(
                    factory.isPresent()
                            ? factory.get().invoke(null)
                            : named.getConstructor().newInstance());
        } catch (ReflectiveOperationException failed) {
            throw new ServiceConfigurationError(
                    named.getName() + " cannot be created", Objects.requireNonNullElse(failed.getCause(), failed));
        }
    }
}
