package org.capsim.analysis;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.capsim.analysis.internal.change.PluginKeys;
import org.capsim.analysis.internal.change.Registry;
import org.capsim.analysis.internal.change.Scenario;
import org.capsim.api.Settings;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.KeyTable;
import org.capsim.kernel.Plugins;

/** The registry of keys: all that a {@link Change} can set with some plugins. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public final class Keys {
    private final Plugins plugins;
    private final KeyTable<Scenario> table;

    private Keys(Plugins plugins) {
        this.plugins = plugins;
        table = Registry.of(plugins);
    }

    /** Returns the keys of the settings, the workload and the board, and those that the plugins declare. */
    public static Keys of(Plugins plugins) {
        return new Keys(plugins);
    }

    /** Returns every key, grouped by its narrowest scope. */
    public List<Key<?>> all() {
        return table.keys().stream()
                .sorted(Comparator.comparing(key -> key.scopes().get(0)))
                .<Key<?>>map(key -> key)
                .toList();
    }

    /** Finds the key in a text such as {@code ui.util_min}. */
    public Optional<Key<?>> find(String text) {
        return table.find(text).map(KeyTable.Match::key);
    }

    /** Returns what a text such as {@code ui.util_min} holds for, if it names a key. */
    public Optional<Key.Scope> scopeOf(String text) {
        return table.find(text).map(KeyTable.Match::scope);
    }

    /**
     * Returns, by name, the value in force of the governor and of every decision and option.
     *
     * @throws org.capsim.api.InputException if the settings name no kernel that there is
     */
    public Map<String, String> valuesUnder(Settings settings) {
        return PluginKeys.valuesUnder(settings, plugins);
    }
}
