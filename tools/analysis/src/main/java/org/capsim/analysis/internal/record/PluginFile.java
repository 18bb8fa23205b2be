package org.capsim.analysis.internal.record;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/** A plugin, identified by what its files hold, so that a record does not depend on where they lie. */
public record PluginFile(String name, String origin, String sha256) {
    private static final String BUILT_IN = "built in";
    private static final int DIGEST_DIGITS = 12;

    static PluginFile of(String name, String origin) {
        if (origin.equals(BUILT_IN) || origin.equals("in code")) {
            return new PluginFile(name, origin, "");
        }
        Path place = Path.of(origin);
        return new PluginFile(name, String.valueOf(place.getFileName()), digest(place));
    }

    boolean isAdded() {
        return !origin.equals(BUILT_IN);
    }

    String text() {
        return name + " (" + origin + (sha256.isEmpty() ? "" : ", SHA-256 " + sha256.substring(0, DIGEST_DIGITS)) + ")";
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
