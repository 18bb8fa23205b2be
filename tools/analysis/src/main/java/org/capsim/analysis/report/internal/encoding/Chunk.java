package org.capsim.analysis.report.internal.encoding;

/** What was recorded in one stretch of a run, counted in microseconds. It can be read without its neighbours. */
@SuppressWarnings("ArrayRecordComponent") // Chunks are never compared.
public record Chunk(long fromUs, long toUs, byte[] bytes) {
    /** Rounds a time up, as {@code explain} does, so that asking it about the result finds what happened then. */
    public static long micros(long nanos) {
        return (nanos + 999) / 1000;
    }
}
