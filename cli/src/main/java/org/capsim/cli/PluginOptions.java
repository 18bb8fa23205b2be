package org.capsim.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.capsim.kernel.Plugins;
import picocli.CommandLine.Option;

/** Where plugins come from. */
final class PluginOptions {
    /** The launcher names the installation's plugins folder in this variable, unless the user has. */
    private static final String FOLDER_VARIABLE = "CAPSIM_PLUGINS";

    @Option(
            names = "--plugin",
            order = Help.SETTINGS_ORDER,
            paramLabel = "JAR",
            description = "Load a plugin, or a folder of them. Repeatable.")
    private List<Path> named = new ArrayList<>();

    /** A sweep over many traces asks for the same plugins with each. */
    private final Map<List<Path>, Plugins> loadedBefore = new HashMap<>();

    /** Loads the built-in plugins, the plugins folder, those that a settings file names, and those of the flags. */
    Plugins load(List<Path> fromSettingsFiles) {
        return loadedBefore.computeIfAbsent(List.copyOf(fromSettingsFiles), this::loadAnew);
    }

    private Plugins loadAnew(List<Path> fromSettingsFiles) {
        List<Path> places = new ArrayList<>();
        String folder = System.getenv().getOrDefault(FOLDER_VARIABLE, "");
        if (!folder.isEmpty()) {
            places.add(Path.of(folder));
        }
        places.addAll(fromSettingsFiles);
        places.addAll(named);

        Plugins plugins = Plugins.builtIn();
        Set<Path> loaded = new HashSet<>();
        for (Path place : places) {
            if (loaded.add(place.toAbsolutePath().normalize())) {
                plugins = Files.isDirectory(place) ? plugins.withFolder(place) : plugins.withJar(place);
            }
        }
        return plugins;
    }

    List<Path> files() {
        return named;
    }
}
