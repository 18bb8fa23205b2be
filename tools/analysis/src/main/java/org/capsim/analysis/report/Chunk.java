package org.capsim.analysis.report;

/** What was recorded in one stretch of a run, counted in microseconds. It can be read without its neighbours. */
final class Chunk {
    final long fromUs;
    final long toUs;
    final byte[] bytes;

    Chunk(long fromUs, long toUs, byte[] bytes) {
        this.fromUs = fromUs;
        this.toUs = toUs;
        this.bytes = bytes;
    }

    /** Rounds a time up, as {@code explain} does, so that asking it about the result finds what happened then. */
    static long micros(long nanos) {
        return (nanos + 999) / 1000;
    }
}
