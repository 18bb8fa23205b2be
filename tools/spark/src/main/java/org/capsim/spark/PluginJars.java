package org.capsim.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Plugins;

/**
 * The files of the plugins that were added to the built-in ones.
 *
 * @param plugins for each jar or folder in the order of loading, the content of its files by their paths from its parent
 */
record PluginJars(List<Map<String, byte[]>> plugins) {
    static PluginJars of(Plugins loaded) {
        return new PluginJars(loaded.list().stream()
                .skip(Plugins.builtIn().list().size())
                .map(Plugins.Description::origin)
                .distinct()
                .map(origin -> read(Path.of(origin).toAbsolutePath()))
                .toList());
    }

    /** Writes the files below a folder, under the names that the rows record, and loads them. */
    Plugins loadIn(Path parent) {
        Plugins loaded = Plugins.builtIn();
        try {
            for (Map<String, byte[]> files : plugins) {
                Path folder = Files.createTempDirectory(parent, "capsim-plugin");
                for (Map.Entry<String, byte[]> file : files.entrySet()) {
                    Path target = folder.resolve(file.getKey());
                    Files.createDirectories(target.getParent());
                    Files.write(target, file.getValue());
                }
                // A jar that was named on its own may have any name, which a folder's loader could pass over.
                Path first = folder.resolve(files.keySet().iterator().next());
                loaded = folder.equals(first.getParent()) ? loaded.withJar(first) : loaded.withFolder(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return loaded;
    }

    private static Map<String, byte[]> read(Path origin) {
        Map<String, byte[]> files = new TreeMap<>();
        try (Stream<Path> found = Files.walk(origin, 1, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : found.filter(Files::isRegularFile).toList()) {
                files.put(
                        Objects.requireNonNull(origin.getParent())
                                .relativize(file)
                                .toString(),
                        Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw new InputException(
                    origin + ": cannot be sent to the executors (" + Printable.reason(e)
                            + "); keep the plugin in place while the sweep starts",
                    e);
        }
        return files;
    }
}
