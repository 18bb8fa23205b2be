package org.capsim.analysis.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.kernel.Plugins;

/** Names points by a digest that covers the plugins' jars too, so that a rebuilt plugin is not served stale rows. */
final class PointIds {
    private final String plugins;

    PointIds(Plugins loaded) {
        plugins = loaded.list().stream()
                .map(plugin -> plugin.name() + contentOf(plugin.origin()))
                .collect(Collectors.joining());
    }

    /** The letter keeps a spreadsheet from reading the digits as a number. */
    String of(String identity) {
        return "p" + digest((plugins + identity).getBytes(UTF_8));
    }

    private static String contentOf(String origin) {
        StringBuilder digests = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of(origin), 1, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                digests.append(digest(Files.readAllBytes(file)));
            }
        } catch (IOException | InvalidPathException e) {
            // A plugin that is built in or given in code has no file, and is known by its name alone.
        }
        return digests.toString();
    }

    private static String digest(byte[] bytes) {
        return HexFormat.of().toHexDigits(UUID.nameUUIDFromBytes(bytes).getMostSignificantBits());
    }
}
