package org.capsim.kernel;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.kernel.internal.plugin.Catalog;
import org.capsim.kernel.internal.plugin.Composition;
import org.capsim.kernel.internal.plugin.LoadedPlugin;
import org.capsim.kernel.internal.plugin.PluginLoader;
import org.jspecify.annotations.Nullable;

/**
 * The plugins from which a {@link Simulation} picks by name. Immutable: load them once, and use them for any number of
 * runs on any number of threads.
 *
 * <p>Each method that adds plugins throws a {@link PluginException} if one cannot be loaded, was built for a newer API,
 * or takes a name that is in use.
 */
public final class Plugins {
    // Not filled by a static initializer, which would turn a plugin's fault into a linkage error.
    private static final AtomicReference<@Nullable Plugins> BUILT_IN = new AtomicReference<>();

    private final Catalog catalog;

    private Plugins(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Returns the plugins that are on the class path with capsim. */
    public static Plugins builtIn() {
        Plugins plugins = BUILT_IN.get();
        if (plugins == null) {
            plugins = new Plugins(new Catalog(PluginLoader.builtIn()));
            BUILT_IN.set(plugins);
        }
        return plugins;
    }

    /**
     * Adds the plugin in a jar. It gets a class loader of its own, which shares only the API and what that exposes.
     *
     * @throws InputException if there is no such file
     */
    public Plugins withJar(Path jar) {
        return new Plugins(catalog.plus(PluginLoader.jar(jar)));
    }

    /**
     * Adds each jar in a folder as a plugin, and the jars in each of its subfolders as one plugin with its libraries.
     *
     * @throws InputException if there is no such folder
     */
    public Plugins withFolder(Path folder) {
        return new Plugins(catalog.plus(PluginLoader.folder(folder)));
    }

    /** Adds a plugin that is part of the calling program. */
    public Plugins with(CapsimPlugin plugin) {
        return new Plugins(catalog.plus(List.of(LoadedPlugin.of(plugin, "in code"))));
    }

    /** Describes the plugins: the built-in ones by name, then the others in the order in which they were added. */
    public List<Description> list() {
        return catalog.plugins().stream()
                .map(plugin -> new Description(
                        plugin.name(), plugin.origin(), plugin.extensions(), plugin.options(), plugin.metrics()))
                .toList();
    }

    /**
     * Returns settings as a run takes them: with the name of their kernel, and with its choices wherever they make none.
     *
     * @throws InputException if there is no such kernel
     */
    public Settings withKernelChoices(Settings settings) {
        return Composition.withKernelChoices(catalog, settings, option -> {});
    }

    Catalog catalog() {
        return catalog;
    }

    /**
     * What one plugin offers.
     *
     * @param name the plugin's name
     * @param origin the path of its jar or folder, {@code built in}, or {@code in code}
     * @param extensions its architectures, classes, governors and decisions
     * @param options the options that it reads
     * @param metrics the metrics that it declares
     */
    public record Description(
            String name,
            String origin,
            List<Extension<?>> extensions,
            List<Option<?>> options,
            List<PluginMetric> metrics) {
        /** Copies the lists. */
        public Description {
            extensions = List.copyOf(extensions);
            options = List.copyOf(options);
            metrics = List.copyOf(metrics);
        }

        /** Describes a plugin that declares no metrics. */
        public Description(String name, String origin, List<Extension<?>> extensions, List<Option<?>> options) {
            this(name, origin, extensions, options, List.of());
        }
    }
}
