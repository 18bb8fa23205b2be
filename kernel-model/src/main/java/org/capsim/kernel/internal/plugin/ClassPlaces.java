package org.capsim.kernel.internal.plugin;

import com.google.inject.Provider;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import org.capsim.api.plugin.Extension;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.SchedClass;
import org.jspecify.annotations.Nullable;

/** Gives each listed class its own place, and whatever is built for its sake, such as a class that it wraps, the same. */
final class ClassPlaces implements Provider<ClassPlace> {
    private record Listed(String name, ClassPlace place) {}

    private final Map<Class<?>, Listed> listed = new HashMap<>();
    private final IdentityHashMap<SchedClass, String> namesByClass = new IdentityHashMap<>();
    private @Nullable Listed building;

    void list(Extension<?> schedClass, Function<String, ClassPlace> placeOf) {
        listed.put(schedClass.implementation(), new Listed(schedClass.name(), placeOf.apply(schedClass.name())));
    }

    /** Returns a provider that notes whose place it is while another builds an extension. */
    <T> Provider<T> around(Class<T> type, Provider<T> builder) {
        return () -> {
            Listed outer = building;
            Listed own = listed.getOrDefault(type, outer);
            building = own;
            try {
                T extension = builder.get();
                if (own != null && extension instanceof SchedClass schedClass) {
                    namesByClass.put(schedClass, own.name());
                }
                return extension;
            } finally {
                building = outer;
            }
        };
    }

    Map<SchedClass, String> namesByClass() {
        return namesByClass;
    }

    @Override
    public ClassPlace get() {
        if (building == null) {
            throw new IllegalStateException("only a scheduling class of the run, or what it injects, has a ClassPlace");
        }
        return building.place();
    }
}
