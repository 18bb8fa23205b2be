package org.capsim.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.capsim.api.InputException;

/** Opens users' files. Every failure is an {@link InputException} that names the file. */
public final class InputFiles {
    /** The size limit of a file that is read whole. */
    public static final int MAX_BYTES = 32 << 20;

    private InputFiles() {}

    /** Reads a text file in any Unicode encoding; see {@link Text#decode}. */
    public static String text(Path file) {
        return Text.decode(bytes(file), name(file));
    }

    /** Reads a whole file, which may be a pipe. */
    public static byte[] bytes(Path file) {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(name(file) + ": larger than the limit of " + (MAX_BYTES >> 20)
                        + " MiB; check that it is the right file, or shorten it");
            }
            return bytes;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Opens a file of any size. Pass what the stream throws to {@link #unreadable}. */
    public static InputStream open(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(name(file) + ": is a folder; name a file");
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Returns the error for a file that could not be read. */
    public static InputException unreadable(Path file, IOException cause) {
        String fault = cause instanceof NoSuchFileException
                ? "no such file; check the path"
                : "cannot be read (" + Messages.reason(cause) + "); check the file and its permissions";
        return new InputException(name(file) + ": " + fault, cause);
    }

    /** Returns what messages call a file. */
    public static String name(Path file) {
        return Messages.oneLine(file.toString());
    }
}
