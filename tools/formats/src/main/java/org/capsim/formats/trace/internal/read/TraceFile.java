package org.capsim.formats.trace.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.notes.Assumptions;

/** The bytes of a trace, unpacked if its content, whatever its name, shows that it is packed. It may be a pipe. */
public final class TraceFile implements Closeable {
    private static final int HEAD_BYTES = 1 << 14;
    private static final String GZIP = "\u001f\u008b";

    /** {@code atrace -z} follows this line with a zlib stream, whose first byte is an x. */
    private static final String ATRACE_BANNER = "TRACE:\n";

    private static final int LONGEST_PREAMBLE = 512;

    private final Path path;
    private InputStream stream;
    private String head = "";
    private boolean packed;
    private boolean damaged;

    private TraceFile(Path path, InputStream stream, boolean packed) {
        this.path = path;
        this.stream = stream;
        this.packed = packed;
    }

    public static TraceFile open(Path path) throws IOException {
        return unpacked(new TraceFile(path, InputFiles.open(path), false));
    }

    /** Opens one member of an archive. */
    static TraceFile within(Path archive, InputStream member) throws IOException {
        return unpacked(new TraceFile(archive, member, true));
    }

    private static TraceFile unpacked(TraceFile file) throws IOException {
        try {
            file.unpack();
        } catch (IOException e) {
            file.close();
            throw e;
        }
        return file;
    }

    public boolean isPacked() {
        return packed;
    }

    /** Returns what messages call the file. */
    public String name() {
        return InputFiles.name(path);
    }

    /** Returns the file, if another program can read the same bytes from it. */
    public Optional<Path> plainPath() {
        return packed || !Files.isRegularFile(path) ? Optional.empty() : Optional.of(path);
    }

    /** Returns the first bytes, a character for each. */
    public String head() {
        return head;
    }

    /** Returns all bytes. Where packed data is damaged, they end early. */
    public InputStream stream() {
        return stream;
    }

    /** Says, once the file is read, if its bytes have ended early. */
    public void checkWasWhole(TraceSink sink, Assumptions assumptions) throws EOFException {
        if (damaged && !sink.sawSwitch()) {
            throw new EOFException();
        }
        if (damaged) {
            assumptions.warn(
                    "the packed file is cut short or damaged, and only what comes before that is read; copy it again");
        }
    }

    /** Whether the bytes have ended early. */
    public boolean isDamaged() {
        return damaged;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }

    private void unpack() throws IOException {
        readHead();
        if (head.startsWith(GZIP)) {
            unpackWith(new GZIPInputStream(stream, 1 << 16));
        }
        int banner = head.indexOf(ATRACE_BANNER + "x");
        if (banner >= 0 && banner < LONGEST_PREAMBLE) {
            stream.skipNBytes(banner + ATRACE_BANNER.length());
            unpackWith(new InflaterInputStream(stream));
        }
    }

    private void unpackWith(InputStream unpacker) throws IOException {
        packed = true;
        stream = unpacker;
        readHead();
    }

    private void readHead() throws IOException {
        stream = new BufferedInputStream(new UpToDamage(stream), 1 << 16);
        stream.mark(HEAD_BYTES);
        head = new String(stream.readNBytes(HEAD_BYTES), ISO_8859_1);
        stream.reset();
    }

    private final class UpToDamage extends FilterInputStream {
        private boolean ended;

        UpToDamage(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                return ended ? -1 : in.read(buffer, offset, length);
            } catch (EOFException | ZipException e) {
                ended = true;
                damaged = true;
                return -1;
            }
        }

        /** Java 17 cannot tell this for a pipe, and gzip must not take "none yet" for the end of its members. */
        @Override
        public int available() {
            return 1;
        }
    }
}
