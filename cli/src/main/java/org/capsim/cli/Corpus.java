package org.capsim.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;
import org.capsim.formats.trace.TraceImport;

/** Finds the workloads and traces that a sweep is given. */
final class Corpus {
    private Corpus() {}

    /** Returns the files in order, by the shortest ends of their paths that tell them apart. */
    static Map<String, Path> of(List<Path> given, Console console) {
        List<Path> files = given.stream()
                .flatMap(path -> Files.isDirectory(path) ? inFolder(path, console).stream() : Stream.of(path))
                .toList();
        Map<Path, Path> distinct = new LinkedHashMap<>();
        files.forEach(file -> distinct.putIfAbsent(file.toAbsolutePath().normalize(), file));
        Map<String, Path> named = new LinkedHashMap<>();
        for (int depth = 1; named.size() < distinct.size(); depth++) {
            named.clear();
            for (Map.Entry<Path, Path> file : distinct.entrySet()) {
                int names = file.getKey().getNameCount();
                named.put(
                        file.getKey().subpath(Math.max(0, names - depth), names).toString(), file.getValue());
            }
        }
        return named;
    }

    /** A folder of traces often has other JSON beside them, so JSON counts only where there is no trace. */
    private static List<Path> inFolder(Path folder, Console console) {
        List<Path> entries = visibleEntries(folder);
        List<Path> files = entries.stream().filter(Files::isRegularFile).toList();
        List<Path> traces = files.stream().filter(TraceImport::isTrace).toList();
        List<Path> taken = traces.isEmpty()
                ? files.stream()
                        .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".json"))
                        .toList()
                : traces;
        if (taken.isEmpty()) {
            throw new InputException(
                    folder + ": holds no trace and no .json workload; name the folder that they lie in directly");
        }
        List<Path> others =
                entries.stream().filter(file -> !taken.contains(file)).toList();
        if (!others.isEmpty()) {
            console.message(folder + ": only the " + (traces.isEmpty() ? ".json workloads" : "traces")
                    + " are swept, and not " + others.get(0).getFileName()
                    + (others.size() > 1 ? " or " + (others.size() - 1) + " more" : ""));
        }
        return taken;
    }

    private static List<Path> visibleEntries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(
                    folder + ": cannot be read (" + Printable.reason(e) + "); check its permissions", e);
        }
    }
}
