package org.capsim.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A message in the wire format of Protocol Buffers. */
final class ProtoMessage extends OutputBuffer {
    private static final int VARINT = 0;
    private static final int LENGTH_DELIMITED = 2;
    private static final int LONGEST_VARINT = 10;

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

    private ProtoMessage delimited(int field, byte[] content, int length) {
        varint(field << 3 | LENGTH_DELIMITED);
        varint(length);
        append(content, length);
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
}
