package org.capsim.kernel.internal.plugin;

import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.InjectionPoint;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Consumer;

/**
 * Builds an extension when it is first needed. Bound directly, the class would be analysed by Guice in every run: that
 * costs start-up time, and lets an extension that nobody picked fail the run. Here a failure also knows its plugin.
 */
final class ExtensionProvider<T> implements Provider<T> {
    private final Class<T> type;
    private final RegisteredExtension<?> offer;
    private final Provider<Injector> injector;
    private final Consumer<Class<?>> built;

    ExtensionProvider(
            Class<T> type, RegisteredExtension<?> offer, Provider<Injector> injector, Consumer<Class<?>> built) {
        this.built = built;
        this.type = type;
        this.offer = offer;
        this.injector = injector;
    }

    @Override
    public T get() {
        try {
            InjectionPoint point = InjectionPoint.forConstructorOf(type);
            List<Dependency<?>> dependencies = point.getDependencies();
            Object[] arguments = new Object[dependencies.size()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = injector.get().getInstance(dependencies.get(i).getKey());
            }
            Constructor<?> constructor = (Constructor<?>) point.getMember();
            constructor.setAccessible(true);
            T instance = type.cast(constructor.newInstance(arguments));
            injector.get().injectMembers(instance);
            built.accept(type);
            return instance;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            throw Faults.translate(offer + " cannot be built", e);
        }
    }
}
