package org.capsim.formats.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** One output file on its way. A pipe or a device cannot be replaced by renaming, so it is written directly. */
final class Draft {
    private static final AtomicLong SERIAL = new AtomicLong();

    private final Path target;
    private final Path destination;
    private final Path file;
    private @Nullable OutputStream stream;

    private Draft(Path target, Path destination, Path file) {
        this.target = target;
        this.destination = destination;
        this.file = file;
    }

    /** Returns the file that a name stands for, so that a symbolic link is written through and not replaced. */
    static Path destination(Path target) throws IOException {
        if (Files.isDirectory(target)) {
            throw unwritable(target, "it is a folder");
        }
        if (Files.isRegularFile(target)) {
            return target.toRealPath();
        }
        return target.toAbsolutePath().resolveSibling(".").toRealPath().resolve(target.getFileName());
    }

    static Draft of(Path target, Path destination) throws IOException {
        if (Files.exists(destination) && !Files.isWritable(destination)) {
            throw unwritable(target, "it is read-only");
        }
        if (Files.exists(destination) && !Files.isRegularFile(destination)) {
            return new Draft(target, destination, destination);
        }
        while (true) {
            try {
                Path hidden = destination.resolveSibling(".capsim-" + SERIAL.incrementAndGet() + ".part");
                return new Draft(target, destination, Files.createFile(hidden));
            } catch (FileAlreadyExistsException anotherProcessHasIt) {
                // The next number may be free.
            }
        }
    }

    static InputException unwritable(Path target, String reason) {
        return new InputException(InputFiles.name(target) + ": cannot be written (" + reason
                + "); choose a place that is writable and has room");
    }

    static void removeIfPossible(Path path) {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            // A folder that has gained other files must stay, and the fault that led here is the one to report.
        }
    }

    boolean isOpen() {
        return stream != null;
    }

    void append(byte[] bytes, int offset, int length) {
        try {
            if (stream == null) {
                stream = Files.newOutputStream(file, StandardOpenOption.APPEND);
            }
            stream.write(bytes, offset, length);
        } catch (IOException e) {
            throw unwritable(target, Messages.reason(e));
        }
    }

    /** Gives the descriptor back until the next write. A pipe keeps it, or its reader would see the end. */
    void release() {
        if (!isDirect()) {
            finish();
        }
    }

    void finish() {
        try {
            closeStream();
        } catch (IOException e) {
            throw unwritable(target, Messages.reason(e));
        }
    }

    Path target() {
        return target;
    }

    /** Copies what is about to be replaced, unless it is what has been written or has been kept before. */
    void keepEarlier(Consumer<String> notice) {
        try {
            if (isDirect() || !Files.exists(destination) || Files.mismatch(file, destination) < 0) {
                return;
            }
            for (int number = 1; ; number++) {
                Path copy = destination.resolveSibling(destination.getFileName() + ".~" + number + "~");
                if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
                    Files.copy(destination, copy);
                }
                if (Files.isRegularFile(copy) && Files.mismatch(copy, destination) < 0) {
                    notice.accept(
                            InputFiles.name(target) + " had other content, which is kept as " + copy.getFileName());
                    return;
                }
            }
        } catch (IOException e) {
            throw unwritable(target, Messages.reason(e));
        }
    }

    void publish() {
        if (isDirect()) {
            return;
        }
        try {
            PosixFileAttributeView earlier = Files.getFileAttributeView(destination, PosixFileAttributeView.class);
            if (earlier != null && Files.exists(destination)) {
                Files.setPosixFilePermissions(file, earlier.readAttributes().permissions());
            }
            Files.move(file, destination, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw unwritable(target, Messages.reason(e));
        }
    }

    void discard() {
        try {
            closeStream();
        } catch (IOException e) {
            // The content is not wanted any more.
        }
        if (!isDirect()) {
            removeIfPossible(file);
        }
    }

    private boolean isDirect() {
        return file.equals(destination);
    }

    private void closeStream() throws IOException {
        OutputStream open = stream;
        stream = null;
        if (open != null) {
            open.close();
        }
    }
}
