package org.capsim.formats;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.board.Platform;
import org.capsim.formats.internal.board.BoardJsonReader;
import org.capsim.formats.internal.board.BoardJsonWriter;
import org.capsim.formats.internal.boardsource.BoardFiles;
import org.capsim.formats.internal.boardsource.BundledBoards;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.sysfs.SysReader;
import org.capsim.formats.internal.text.Messages;

/** Reads and writes boards. Every fault in the input is an {@link InputException}. */
public final class Platforms {
    private static final String HOST = "host";

    private Platforms() {}

    /**
     * Reads a device tree (.dtb, Android's dtb.img, a folder like /proc/device-tree, or .dts if dtc is installed), capsim's
     * board JSON, LISA's platform-info, or a folder or tar copied from a machine's /sys. The content tells which it is,
     * and a file may be compressed with gzip, bzip2 or xz.
     */
    public static Platform read(Path path) {
        return BoardFiles.read(path, Optional.empty());
    }

    /**
     * Returns the board that a user means: a file, a bundled board, a folder, or {@code host} for this machine. Of a file
     * with several device trees, {@code FILE#2} is the second, and {@code FILE#TEXT} the one with that text in its name.
     */
    public static Platform find(String fileOrName) {
        return find(fileOrName, Path.of(""));
    }

    /** Does as {@link #find(String)}, with relative paths taken from {@code folder}. */
    public static Platform find(String fileOrName, Path folder) {
        Path path = file(fileOrName, folder);
        if (!path.equals(folder.resolve(fileOrName))) {
            return BoardFiles.read(path, Optional.of(fileOrName.substring(fileOrName.lastIndexOf('#') + 1)));
        }
        if (!Files.isRegularFile(path)) {
            if (BundledBoards.NAMES.contains(fileOrName)) {
                return BundledBoards.read(fileOrName);
            }
            if (fileOrName.equals(HOST)) {
                return host();
            }
        }
        boolean looksLikeAName = !fileOrName.contains(".") && !fileOrName.contains("/");
        if (fileOrName.isBlank() || (looksLikeAName && !Files.exists(path))) {
            throw new InputException("board " + Messages.quote(fileOrName) + " is neither a file nor a bundled board; "
                    + Suggestions.cure(fileOrName, BundledBoards.NAMES));
        }
        return read(path);
    }

    /** Returns the file that {@link #find(String, Path)} may read, which no output should overwrite. */
    public static Path file(String fileOrName, Path folder) {
        Path whole = folder.resolve(path(fileOrName));
        Path image = folder.resolve(fileOrName.substring(0, Math.max(0, fileOrName.lastIndexOf('#'))));
        return !Files.exists(whole) && Files.isRegularFile(image) ? image : whole;
    }

    /** Reads the text of capsim's board JSON; {@code source} is what messages call the text. */
    public static Platform parse(String json, String source) {
        return BoardJsonReader.read(Json.parse(json, source), source);
    }

    /** Returns the names of the boards that ship with capsim. */
    public static List<String> bundledNames() {
        return BundledBoards.NAMES;
    }

    /**
     * Returns one of the {@link #bundledNames}, even if a file has that name too.
     *
     * @throws InputException if there is no such board
     */
    public static Platform bundled(String name) {
        if (!BundledBoards.NAMES.contains(name)) {
            throw new InputException("there is no bundled board " + Messages.quote(name) + "; "
                    + Suggestions.cure(name, BundledBoards.NAMES));
        }
        return BundledBoards.read(name);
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
}
