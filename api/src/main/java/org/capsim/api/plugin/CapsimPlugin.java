package org.capsim.api.plugin;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import com.google.inject.Module;
import java.util.List;
import org.apiguardian.api.API;
import org.capsim.api.Option;

/**
 * The entry point of a plugin. Name the implementing class, which must be public and have a public constructor without
 * parameters, in the jar's {@code META-INF/services/org.capsim.api.plugin.CapsimPlugin}.
 *
 * <p>The entry point only describes. Its methods are called once, when the plugin is loaded, and what they return
 * serves any number of runs on any number of threads. The state of a run belongs in the {@link Extension}s.
 */
public interface CapsimPlugin {
    /** The level of this API. It rises with each release that adds something for plugins to use. */
    int API_LEVEL = 3;

    /** Returns the name by which listings and error messages call the plugin. */
    String name();

    /**
     * Returns {@link #API_LEVEL}. The compiler copies that constant into the plugin, which so records the API that it
     * was built for, and an older capsim can refuse it with a clear message.
     */
    int apiLevel();

    /** Returns the architectures, scheduling classes, governors and decisions that the plugin offers. */
    default List<Extension<?>> extensions() {
        return List.of();
    }

    /** Returns the options that the plugin reads from the settings. A setting that no plugin declares is refused. */
    default List<Option<?>> options() {
        return List.of();
    }

    /** Returns the metrics that the plugin's extensions {@linkplain Figures#measure measure}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default List<PluginMetric> metrics() {
        return List.of();
    }

    /** Returns further bindings for the extensions to inject. They are installed afresh for each run. */
    default List<Module> modules() {
        return List.of();
    }
}
