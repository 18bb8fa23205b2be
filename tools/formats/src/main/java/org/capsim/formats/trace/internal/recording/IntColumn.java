package org.capsim.formats.trace.internal.recording;

import java.util.Arrays;

/** A long list of numbers. It grows by chunks, so that growing never needs room for a second copy. */
final class IntColumn {
    private static final int CHUNK_BITS = 12;
    private static final int IN_CHUNK = (1 << CHUNK_BITS) - 1;

    private int[][] chunks = new int[4][];
    private int size;

    int size() {
        return size;
    }

    void add(int value) {
        int chunk = size >> CHUNK_BITS;
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
        }
        if ((size & IN_CHUNK) == 0) {
            chunks[chunk] = new int[IN_CHUNK + 1];
        }
        set(size++, value);
    }

    int get(int index) {
        return chunks[index >> CHUNK_BITS][index & IN_CHUNK];
    }

    void set(int index, int value) {
        chunks[index >> CHUNK_BITS][index & IN_CHUNK] = value;
    }
}
