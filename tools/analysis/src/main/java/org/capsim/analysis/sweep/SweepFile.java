package org.capsim.analysis.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;
import org.capsim.internal.io.InputProtection;

/**
 * A sweep's results on disk. Rows are appended whole as they come, so an interrupted sweep keeps what it has done, and
 * opening the file again resumes it. A wider sweep reuses the rows too. A file with anything else in it is left alone.
 */
public final class SweepFile implements AutoCloseable {
    private static final int MAX_BYTES = 256 << 20;

    private final Path path;
    private final RowFormat format;
    private final RandomAccessFile file;
    private Sweep sweep;
    private Map<Sweep.Point, SweepRow> earlier = Map.of();

    /** The end of the last whole line. */
    private long end;

    private SweepFile(Path path, RowFormat format, Sweep sweep, RandomAccessFile file) {
        this.path = path;
        this.format = format;
        this.sweep = sweep;
        this.file = file;
    }

    /**
     * Opens or creates the file.
     *
     * @param inputs files that it must not be
     * @throws InputException if the file cannot be written, is in use, or holds anything but rows of this sweep
     */
    public static SweepFile open(Path path, RowFormat format, Sweep sweep, Collection<Path> inputs) {
        try {
            prepare(path, inputs);
            SweepFile opened = new SweepFile(path, format, sweep, new RandomAccessFile(path.toFile(), "rw"));
            try {
                opened.lock();
                opened.load();
                return opened;
            } catch (IOException | RuntimeException e) {
                opened.close();
                throw e;
            }
        } catch (ForeignTextException e) {
            throw refusal(
                    path, "cannot be resumed, as it is " + e.getMessage() + "; " + e.cure() + ", or name another file");
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    /** Returns how many points the file had when it was opened. */
    public int resumed() {
        return earlier.size();
    }

    /** Returns what a reader must know about how the file's points are made. */
    public List<String> notes() {
        return Stream.concat(
                        sweep.edition().note().map(note -> Printable.line(path.toString()) + " " + note).stream(),
                        sweep.edition() == Edition.FIRST_WITH_ITS_BOARD ? Stream.empty() : sweep.notes().stream())
                .toList();
    }

    /** Runs the points that the file lacks, and gives the listener each new row once it is written. Call it once. */
    public SweepResult run(int threads, Consumer<SweepRow> listener) {
        return run(SweepRunner.onThreads(threads), listener);
    }

    /** Does the same wherever a runner carries the points out. */
    public SweepResult run(SweepRunner runner, Consumer<SweepRow> listener) {
        return sweep.resume(earlier, runner, row -> {
            append(format.line(sweep, row));
            listener.accept(row);
        });
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    private static void prepare(Path path, Collection<Path> inputs) throws IOException {
        if (!Files.exists(path)) {
            Path folder = path.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return;
        }
        if (!Files.isRegularFile(path)) {
            throw refusal(path, "is not a plain file, which a sweep needs in order to resume; name one");
        }
        InputProtection.check(path, Printable.line(path.toString()), inputs);
    }

    private void lock() throws IOException {
        try {
            if (file.getChannel().tryLock() != null) {
                return;
            }
        } catch (OverlappingFileLockException heldByThisProcess) {
            // It is in use all the same.
        }
        throw refusal(path, "another sweep is writing it; wait for that one, or name another file");
    }

    private void load() throws IOException {
        if (file.length() > MAX_BYTES) {
            throw new ForeignTextException("larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        byte[] bytes = new byte[(int) file.length()];
        file.readFully(bytes);
        if (isUtf16(bytes)) {
            throw new ForeignTextException("in UTF-16", "save it in UTF-8");
        }
        int whole = bytes.length;
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        String lines = new String(bytes, 0, whole, UTF_8);
        readRows(lines, new String(bytes, whole, bytes.length - whole, UTF_8));
        end = earlier.isEmpty() ? 0 : whole;
        file.setLength(end);
        if (end == 0) {
            append(format.header(sweep));
        }
    }

    private static boolean isUtf16(byte[] bytes) {
        return Stream.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                .anyMatch(charset -> new String(bytes, 0, Math.min(bytes.length, 64), charset).contains("version"));
    }

    private void readRows(String lines, String torn) {
        ForeignTextException first = null;
        for (Edition edition : editions()) {
            try {
                Sweep candidate = sweep.in(edition);
                earlier = EarlierRows.read(lines, torn, format, candidate);
                sweep = candidate;
                return;
            } catch (ForeignTextException notOfThisEdition) {
                first = first == null ? notOfThisEdition : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    /** The first release had one workload for each sweep, and the second no search. */
    private List<Edition> editions() {
        if (sweep.isSearch()) {
            return List.of(Edition.CURRENT);
        }
        return sweep.isCorpus() ? List.of(Edition.CURRENT, Edition.SECOND) : List.of(Edition.values());
    }

    private void append(String line) {
        byte[] bytes = line.getBytes(UTF_8);
        try {
            file.seek(end);
            file.write(bytes);
            end += bytes.length;
        } catch (IOException e) {
            try {
                file.setLength(end);
            } catch (IOException alsoThis) {
                // The torn line is dropped when the sweep resumes.
                e.addSuppressed(alsoThis);
            }
            throw unwritable(path, e);
        }
    }

    private static InputException unwritable(Path path, IOException cause) {
        return new InputException(
                Printable.line(path.toString()) + ": cannot be written (" + Printable.reason(cause)
                        + "); choose a place that is writable and has room",
                cause);
    }

    private static InputException refusal(Path path, String message) {
        return new InputException(Printable.line(path.toString()) + ": " + message);
    }
}
