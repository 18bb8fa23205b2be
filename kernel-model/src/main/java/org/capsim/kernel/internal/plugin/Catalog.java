package org.capsim.kernel.internal.plugin;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.capsim.api.Option;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.plugin.PluginMetric;

/** Everything that a set of plugins offers, free of clashes. Immutable, and so shared between runs and threads. */
public final class Catalog {
    private final List<LoadedPlugin> plugins;
    private final Map<String, Map<String, RegisteredExtension<?>>> offersByPoint = new TreeMap<>();
    private final Map<String, RegisteredExtension<?>> defaults = new TreeMap<>();
    private final Map<String, Option<?>> options = new TreeMap<>();
    private final List<PluginMetric> metrics = new ArrayList<>();

    /**
     * Indexes the plugins.
     *
     * @throws PluginException if a name is taken twice or cannot be typed on a command line
     */
    public Catalog(List<LoadedPlugin> plugins) {
        this.plugins = List.copyOf(plugins);
        Map<String, LoadedPlugin> attribution = new HashMap<>();
        for (LoadedPlugin plugin : plugins) {
            claim(attribution, "plugin", plugin.name(), plugin);
            for (Extension<?> extension : plugin.extensions()) {
                checkName("extension point", extension.point().name(), plugin);
                if (claim(attribution, extension.point().name(), extension.name(), plugin)) {
                    add(new RegisteredExtension<>(extension, plugin));
                }
            }
            for (PluginMetric metric : plugin.metrics()) {
                claim(attribution, "metric", metric.name(), plugin);
                metrics.add(metric);
            }
            for (Option<?> option : plugin.options()) {
                // Plugins that read the very same option may each declare it.
                if (!option.equals(options.get(option.name())) && claim(attribution, "option", option.name(), plugin)) {
                    options.put(option.name(), option);
                }
            }
        }
    }

    /** Returns whether the name is now the plugin's. */
    private static boolean claim(Map<String, LoadedPlugin> attribution, String kind, String name, LoadedPlugin plugin) {
        checkName(kind, name, plugin);
        LoadedPlugin earlier = attribution.get(kind + " " + name);
        if (earlier != null && plugin.yieldsNamesTo(earlier)) {
            return false;
        }
        if (earlier != null && !earlier.yieldsNamesTo(plugin)) {
            throw new PluginException("the " + kind + " name '" + name + "' is taken by both " + earlier + " and "
                    + plugin + "; rename one, or load only one");
        }
        attribution.put(kind + " " + name, plugin);
        return true;
    }

    private static void checkName(String kind, String name, LoadedPlugin plugin) {
        boolean typeable = name != null && !name.isEmpty();
        for (int i = 0; typeable && i < name.length(); i++) {
            typeable = Character.isLetterOrDigit(name.charAt(i)) || "-_.".indexOf(name.charAt(i)) >= 0;
        }
        if (!typeable) {
            throw new PluginException(
                    plugin + " has the " + kind + " name '" + name + "'; use letters, digits, '-', '_' and '.'");
        }
    }

    private void add(RegisteredExtension<?> offer) {
        Extension<?> extension = offer.extension();
        String point = extension.point().name();
        if (Modifier.isAbstract(extension.implementation().getModifiers())) {
            throw new PluginException(offer + " is abstract; offer a class that can be instantiated");
        }
        Map<String, RegisteredExtension<?>> siblings =
                offersByPoint.computeIfAbsent(point, unused -> new LinkedHashMap<>());
        for (RegisteredExtension<?> sibling : siblings.values()) {
            if (sibling.extension().point().type() != extension.point().type()) {
                throw new PluginException(sibling + " and " + offer + " mean different interfaces by '" + point
                        + "'; rename one extension point");
            }
        }
        siblings.put(extension.name(), offer);
        if (extension.isDefault()) {
            if (!extension.point().isDecision()) {
                throw new PluginException(offer + " cannot be a default, as only decisions have one; drop asDefault()");
            }
            RegisteredExtension<?> earlier = defaults.put(point, offer);
            if (earlier != null) {
                throw new PluginException(earlier + " and " + offer
                        + " both claim to be the default; drop asDefault() and pick by name in the settings");
            }
        }
    }

    /** Returns a catalog that has further plugins. */
    public Catalog plus(List<LoadedPlugin> more) {
        List<LoadedPlugin> all = new ArrayList<>(plugins);
        all.addAll(more);
        return new Catalog(all);
    }

    /** Returns the plugins in the order of their loading. */
    public List<LoadedPlugin> plugins() {
        return plugins;
    }

    List<RegisteredExtension<?>> offers() {
        List<RegisteredExtension<?>> all = new ArrayList<>();
        for (Map<String, RegisteredExtension<?>> offers : offersByPoint.values()) {
            all.addAll(offers.values());
        }
        return all;
    }

    Map<String, RegisteredExtension<?>> offers(String point) {
        return offersByPoint.getOrDefault(point, Map.of());
    }

    /** Whether a plugin offers a kernel of that very name. */
    public boolean offersKernel(String name) {
        return offers(ExtensionPoint.KERNEL.name()).containsKey(name);
    }

    Collection<String> decisions() {
        List<String> names = new ArrayList<>();
        for (Map.Entry<String, Map<String, RegisteredExtension<?>>> point : offersByPoint.entrySet()) {
            if (point.getValue().values().iterator().next().extension().point().isDecision()) {
                names.add(point.getKey());
            }
        }
        return names;
    }

    Map<String, RegisteredExtension<?>> defaults() {
        return defaults;
    }

    Map<String, Option<?>> options() {
        return options;
    }

    List<PluginMetric> metrics() {
        return metrics;
    }

    /** Returns the option that a key such as {@code ui.NAME} or {@code /top-app.NAME} sets for a task or a cgroup. */
    public Optional<Option<?>> taskOrCgroupOption(String key) {
        if (options.containsKey(key)) {
            return Optional.empty();
        }
        // The names of tasks and of options may both have dots, and the longest option wins.
        for (int dot = key.indexOf('.', 1); dot > 0; dot = key.indexOf('.', dot + 1)) {
            Option<?> option = options.get(key.substring(dot + 1));
            if (option != null
                    && (option.scope() == Option.Scope.TASK
                            || (option.scope() == Option.Scope.CGROUP && key.startsWith("/")))) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }

    /** Returns the name of the plugin that declares the option which a key sets. */
    public Optional<String> pluginOf(String key) {
        return taskOrCgroupOption(key)
                .or(() -> Optional.ofNullable(
                        options.getOrDefault(key, options.get(key.substring(key.indexOf('.') + 1)))))
                .flatMap(option -> plugins.stream()
                        .filter(plugin -> plugin.options().contains(option))
                        .findFirst())
                .map(LoadedPlugin::name);
    }
}
