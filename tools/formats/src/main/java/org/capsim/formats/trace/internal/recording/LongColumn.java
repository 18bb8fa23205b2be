package org.capsim.formats.trace.internal.recording;

/** An {@link IntColumn} for 64 bits. */
final class LongColumn {
    private final IntColumn halves = new IntColumn();

    void add(long value) {
        halves.add((int) (value >> Integer.SIZE));
        halves.add((int) value);
    }

    long get(int index) {
        return (long) halves.get(2 * index) << Integer.SIZE | Integer.toUnsignedLong(halves.get(2 * index + 1));
    }

    void set(int index, long value) {
        halves.set(2 * index, (int) (value >> Integer.SIZE));
        halves.set(2 * index + 1, (int) value);
    }
}
