package org.capsim.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Bytes on their way to a stream, in an array that grows as needed and is used again and again. */
abstract class OutputBuffer {
    private static final byte[] EMPTY = {};

    byte[] bytes = EMPTY;
    int size;

    final int size() {
        return size;
    }

    final void drainTo(OutputStream out) {
        try {
            out.write(bytes, 0, size);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        size = 0;
    }

    /** Gives up the memory of a drained buffer. */
    final void shrink() {
        bytes = EMPTY;
    }

    final void append(byte[] more, int length) {
        makeRoom(length);
        System.arraycopy(more, 0, bytes, size, length);
        size += length;
    }

    final void makeRoom(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
