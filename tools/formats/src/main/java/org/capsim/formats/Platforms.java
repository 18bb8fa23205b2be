package org.capsim.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.board.Platform;
import org.capsim.formats.internal.board.BoardJsonReader;
import org.capsim.formats.internal.board.BoardJsonWriter;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.sysfs.SysReader;
import org.capsim.formats.internal.text.Messages;

/** Reads and writes boards. Every fault in the input is an {@link InputException}. */
public final class Platforms {
    private static final String HOST = "host";
    private static final List<String> BUNDLED = List.of(
            "doc-cpusets",
            "doc-half",
            "doc-partial",
            "doc-third",
            "hikey960",
            "riscv-hetero",
            "rk3399",
            "rk3588",
            "single",
            "smp4",
            "x86-hybrid",
            "x86-hybrid-smt");

    private Platforms() {}

    /**
     * Reads a device tree (.dtb, or .dts if dtc is installed), capsim's board JSON, or a folder or tar copied from a
     * machine's /sys. The content tells which it is, and a file may be gzipped.
     */
    public static Platform read(Path path) {
        return BoardFiles.read(path);
    }

    /** Returns the board that a user means: a file, a bundled board, a folder, or {@code host} for this machine. */
    public static Platform find(String fileOrName) {
        return find(fileOrName, Path.of(""));
    }

    /** Does as {@link #find(String)}, with relative paths taken from {@code folder}. */
    public static Platform find(String fileOrName, Path folder) {
        Path path = folder.resolve(path(fileOrName));
        if (!Files.isRegularFile(path)) {
            if (BUNDLED.contains(fileOrName)) {
                return bundled(fileOrName);
            }
            if (fileOrName.equals(HOST)) {
                return host();
            }
        }
        boolean looksLikeAName = !fileOrName.contains(".") && !fileOrName.contains("/");
        if (fileOrName.isBlank() || (looksLikeAName && !Files.exists(path))) {
            throw new InputException("board " + Messages.quote(fileOrName) + " is neither a file nor a bundled board; "
                    + Suggestions.cure(fileOrName, BUNDLED));
        }
        return read(path);
    }

    /** Reads the text of capsim's board JSON; {@code source} is what messages call the text. */
    public static Platform parse(String json, String source) {
        return BoardJsonReader.read(Json.parse(json, source), source);
    }

    /** Returns the names of the boards that ship with capsim. */
    public static List<String> bundledNames() {
        return BUNDLED;
    }

    /** Returns the board as capsim's board JSON, which {@link #read} turns into the same board again. */
    public static String toJson(Platform board) {
        return BoardJsonWriter.write(board);
    }

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InputException(
                    "board " + Messages.quote(text) + " is not a file name on this system; rename the file", e);
        }
    }

    private static Platform host() {
        if (!Files.isDirectory(Path.of("/sys/devices/system/cpu"))) {
            throw new InputException("host: this machine has no /sys/devices/system/cpu; capture a Linux machine with"
                    + " capture-board.sh, and give that file");
        }
        return SysReader.folder(Path.of("/sys"), HOST);
    }

    private static Platform bundled(String name) {
        try (InputStream in = Objects.requireNonNull(Platforms.class.getResourceAsStream("boards/" + name + ".json"))) {
            return parse(new String(in.readAllBytes(), UTF_8), name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
