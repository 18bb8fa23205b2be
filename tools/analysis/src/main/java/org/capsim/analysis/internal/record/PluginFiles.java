package org.capsim.analysis.internal.record;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.capsim.analysis.RunRecord;

/** Identifies a plugin by what its files hold, so that a record does not depend on where they lie. */
public final class PluginFiles {
    private static final List<String> WITHOUT_FILES = List.of("built in", "in code");

    private PluginFiles() {}

    public static RunRecord.Plugin describe(String name, String origin) {
        if (WITHOUT_FILES.contains(origin)) {
            return new RunRecord.Plugin(name, origin, "");
        }
        Path place = Path.of(origin);
        return new RunRecord.Plugin(name, String.valueOf(place.getFileName()), digest(place));
    }

    private static String digest(Path place) {
        try (Stream<Path> files = Files.walk(place, 1, FileVisitOption.FOLLOW_LINKS)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                digest.update(Files.readAllBytes(file));
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException goneSinceItWasLoaded) {
            return "";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
