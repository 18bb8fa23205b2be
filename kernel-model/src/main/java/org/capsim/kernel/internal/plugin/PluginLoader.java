package org.capsim.kernel.internal.plugin;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.PluginException;

/** Finds entry points on the class path, in jars and in folders. */
public final class PluginLoader {
    private PluginLoader() {}

    /** Loads the plugins on capsim's own class path, by name, so that the order of the class path changes nothing. */
    public static List<LoadedPlugin> builtIn() {
        List<LoadedPlugin> plugins = entryPoints(PluginLoader.class.getClassLoader(), "built in");
        plugins.sort(Comparator.comparing(LoadedPlugin::name));
        return plugins;
    }

    /** Loads a jar in a class loader of its own. */
    public static List<LoadedPlugin> jar(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new InputException(jar + ": " + (Files.exists(jar) ? "not a file" : "no such file")
                    + "; give the path of a plugin's jar");
        }
        return isolated(jar, List.of(jar));
    }

    /** Loads each jar of a folder as a plugin, and the jars of each subfolder as one plugin with its libraries. */
    public static List<LoadedPlugin> folder(Path folder) {
        List<LoadedPlugin> plugins = new ArrayList<>();
        for (Path entry : visibleEntries(folder)) {
            if (Files.isDirectory(entry)) {
                List<Path> jars = visibleEntries(entry).stream()
                        .filter(PluginLoader::isJar)
                        .toList();
                if (!jars.isEmpty()) {
                    plugins.addAll(isolated(entry, jars));
                }
            } else if (isJar(entry)) {
                plugins.addAll(jar(entry));
            }
        }
        return plugins;
    }

    private static boolean isJar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    private static List<Path> visibleEntries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder + ": not a readable folder; give a folder that holds plugins' jars", e);
        }
    }

    private static List<LoadedPlugin> isolated(Path origin, List<Path> jars) {
        List<URL> urls = jars.stream().map(PluginLoader::checkedUrl).toList();
        List<LoadedPlugin> plugins = entryPoints(new PluginClassLoader(origin.toString(), urls), origin.toString());
        if (plugins.isEmpty()) {
            throw new PluginException(origin + " holds no plugin; name the class that implements CapsimPlugin in "
                    + "META-INF/services/" + CapsimPlugin.class.getName() + " inside the jar");
        }
        return plugins;
    }

    /** A class loader passes over a damaged jar in silence, which would be reported as a missing provider. */
    private static URL checkedUrl(Path jar) {
        try {
            new JarFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new PluginException(jar + " cannot be read as a jar (" + e.getMessage() + "); build it again", e);
        }
    }

    private static List<LoadedPlugin> entryPoints(ClassLoader loader, String origin) {
        List<LoadedPlugin> plugins = new ArrayList<>();
        try {
            for (CapsimPlugin plugin : ServiceLoader.load(CapsimPlugin.class, loader)) {
                plugins.add(LoadedPlugin.of(plugin, origin));
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new PluginException("a plugin (" + origin + ") cannot be loaded: " + Faults.plain(e), e);
        }
        return plugins;
    }
}
