package org.capsim.formats.internal.output;

import java.util.Arrays;

/** Gathers lines of padded numbers and text as bytes, without the allocation that formatting would bring. */
public final class LineBuffer extends OutputBuffer {

    public LineBuffer put(byte[] text) {
        write(text, 0, text.length);
        return this;
    }

    public LineBuffer put(String ascii) {
        makeRoom(ascii.length());
        for (int i = 0; i < ascii.length(); i++) {
            bytes[size++] = (byte) ascii.charAt(i);
        }
        return this;
    }

    public LineBuffer put(long number) {
        return put(number, 0, ' ');
    }

    /** Adds a number, filled up on the left to a width. */
    public LineBuffer put(long number, int width, char filler) {
        int digits = 1;
        for (long rest = number / 10; rest != 0; rest /= 10) {
            digits++;
        }
        int length = Math.max(width, number < 0 ? digits + 1 : digits);
        makeRoom(length);
        int at = size + length;
        for (long rest = number; digits > 0; digits--, rest /= 10) {
            bytes[--at] = (byte) ('0' + Math.abs(rest % 10));
        }
        if (number < 0) {
            bytes[--at] = '-';
        }
        Arrays.fill(bytes, size, at, (byte) filler);
        size += length;
        return this;
    }
}
