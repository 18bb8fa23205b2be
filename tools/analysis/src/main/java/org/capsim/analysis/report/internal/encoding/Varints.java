package org.capsim.analysis.report.internal.encoding;

import java.util.Arrays;

/**
 * Numbers as bytes, seven bits to each and the lowest first; {@code varints.js} reads them. Nothing is compressed
 * further, because zlib's output differs between JDKs, and a seed must give the same report on every machine.
 */
public final class Varints {
    private static final int LONGEST = 10;

    private byte[] bytes = new byte[0];
    private int size;

    public int size() {
        return size;
    }

    /** Adds a number that is not negative. */
    public Varints put(long value) {
        makeRoom(LONGEST);
        long rest = value;
        while (rest >>> 7 != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    public Varints putSigned(long value) {
        return put(value << 1 ^ value >> 63);
    }

    public Varints put(byte[] more) {
        makeRoom(more.length);
        System.arraycopy(more, 0, bytes, size, more.length);
        size += more.length;
        return this;
    }

    /** Returns the bytes so far, and starts afresh. */
    public byte[] take() {
        byte[] taken = Arrays.copyOf(bytes, size);
        size = 0;
        return taken;
    }

    private void makeRoom(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + more));
        }
    }
}
