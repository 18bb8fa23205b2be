package org.capsim.kernel.internal.plugin;

import com.google.inject.Module;
import java.util.List;
import java.util.Objects;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.plugin.PluginMetric;

/** What an entry point said when it was loaded. It is asked only once, so all runs see the same. */
public record LoadedPlugin(
        String name,
        String origin,
        int apiLevel,
        List<Extension<?>> extensions,
        List<Option<?>> options,
        List<PluginMetric> metrics,
        List<Module> modules) {

    /** Questions an entry point, after making sure that it does not expect a newer API. */
    public static LoadedPlugin of(CapsimPlugin plugin, String origin) {
        String who = "plugin " + plugin.getClass().getName() + " (" + origin + ")";
        try {
            int level = plugin.apiLevel();
            if (level > CapsimPlugin.API_LEVEL) {
                throw new PluginException(who + " was built for API level " + level + ", but this capsim has level "
                        + CapsimPlugin.API_LEVEL + "; upgrade capsim, or rebuild the plugin against this version");
            }
            return new LoadedPlugin(
                    Objects.requireNonNull(plugin.name(), "name() returned null"),
                    origin,
                    level,
                    List.copyOf(Objects.requireNonNull(plugin.extensions(), "extensions() returned null")),
                    List.copyOf(Objects.requireNonNull(plugin.options(), "options() returned null")),
                    List.copyOf(Objects.requireNonNull(plugin.metrics(), "metrics() returned null")),
                    List.copyOf(Objects.requireNonNull(plugin.modules(), "modules() returned null")));
        } catch (PluginException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new PluginException(who + " cannot be loaded: " + Faults.plain(e), e);
        }
    }

    @Override
    public String toString() {
        return "plugin '" + name + "' (" + origin + ")";
    }

    /** A plugin keeps a name that a later capsim has come to use itself, so that an upgrade breaks no plugin. */
    boolean yieldsNamesTo(LoadedPlugin other) {
        return origin.equals("built in") && apiLevel > other.apiLevel;
    }
}
