package org.capsim.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** A message in the wire format of Protocol Buffers, in a buffer that is used again and again. */
final class ProtoMessage {
    private static final int VARINT = 0;
    private static final int LENGTH_DELIMITED = 2;
    private static final int LONGEST_VARINT = 10;

    private byte[] bytes = new byte[0];
    private int size;

    int size() {
        return size;
    }

    /** Adds a field of an enum or of any plain integer type. */
    ProtoMessage number(int field, long value) {
        varint(field << 3 | VARINT);
        varint(value);
        return this;
    }

    ProtoMessage text(int field, String text) {
        return text(field, text.getBytes(UTF_8));
    }

    ProtoMessage text(int field, byte[] utf8) {
        return delimited(field, utf8, utf8.length);
    }

    /** Moves another message into a field, which leaves that message empty. */
    ProtoMessage take(int field, ProtoMessage inner) {
        delimited(field, inner.bytes, inner.size);
        inner.size = 0;
        return this;
    }

    void drainTo(OutputStream out) {
        try {
            out.write(bytes, 0, size);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        size = 0;
    }

    private ProtoMessage delimited(int field, byte[] content, int length) {
        varint(field << 3 | LENGTH_DELIMITED);
        varint(length);
        makeRoom(length);
        System.arraycopy(content, 0, bytes, size, length);
        size += length;
        return this;
    }

    private void varint(long value) {
        makeRoom(LONGEST_VARINT);
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
    }

    private void makeRoom(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
