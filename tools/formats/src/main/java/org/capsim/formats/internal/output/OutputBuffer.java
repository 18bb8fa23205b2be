package org.capsim.formats.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * Bytes on their way to a stream, in an array that grows as needed and is used again and again. Unlike the JDK's
 * {@code ByteArrayOutputStream}, it takes no lock for each write and lends its array.
 */
public class OutputBuffer extends OutputStream {
    private static final byte[] EMPTY = {};

    byte[] bytes = EMPTY;
    int size;

    public final int size() {
        return size;
    }

    /** Returns the array whose first {@link #size} bytes are the content, until the next write. */
    public final byte[] array() {
        return bytes;
    }

    public final void clear() {
        size = 0;
    }

    public final void drainTo(OutputStream out) {
        try {
            out.write(bytes, 0, size);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        clear();
    }

    /** Gives up the memory of a drained buffer. */
    public final void shrink() {
        bytes = EMPTY;
    }

    @Override
    public final void write(int oneByte) {
        makeRoom(1);
        bytes[size++] = (byte) oneByte;
    }

    @Override
    public final void write(byte[] more, int offset, int length) {
        makeRoom(length);
        System.arraycopy(more, offset, bytes, size, length);
        size += length;
    }

    final void makeRoom(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
