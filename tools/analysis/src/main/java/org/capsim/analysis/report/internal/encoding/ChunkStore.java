package org.capsim.analysis.report.internal.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Cuts a recording into chunks, and keeps as many as fit a budget: those around the findings, and then those from the
 * start of the run.
 */
public final class ChunkStore {
    private static final int CHUNK_BYTES = 32_000;

    /** A finding is known only when its moment is over, so the latest chunks must wait before they are judged. */
    private static final int UNDECIDED_CHUNKS = 4;

    private static final long MARGIN_US = 10_000;

    private final List<Chunk> chunks = new ArrayList<>();
    private final int budget;
    private final Supplier<List<Long>> moments;
    private long openSinceUs;
    private long latestUs;
    private int bytes;

    /** Takes the moments, in nanoseconds, that the findings so far point to. */
    public ChunkStore(int budget, Supplier<List<Long>> moments) {
        this.budget = budget;
        this.moments = moments;
    }

    public List<Chunk> chunks() {
        return chunks;
    }

    public int bytes() {
        return bytes;
    }

    /** Whether a chunk should end before a record is added. One microsecond never lies in two chunks. */
    public boolean isDue(long nowUs, int openBytes) {
        boolean due = openBytes >= CHUNK_BYTES && nowUs > latestUs;
        latestUs = nowUs;
        return due;
    }

    /** Adds what was recorded since the last chunk. */
    public void add(long nowUs, byte[] content) {
        chunks.add(new Chunk(openSinceUs, nowUs, content));
        openSinceUs = nowUs;
        bytes += content.length;
        thin(budget + UNDECIDED_CHUNKS * CHUNK_BYTES, UNDECIDED_CHUNKS);
    }

    /** After the run, drops chunks until the rest fit a number of bytes. */
    public void thinTo(int room) {
        thin(Math.min(room, budget), 0);
    }

    /** Returns the share of the run that the chunks cover. */
    public double coverage() {
        long covered = 0;
        for (Chunk chunk : chunks) {
            covered += chunk.toUs() - chunk.fromUs();
        }
        return covered == openSinceUs ? 1 : (double) covered / (double) openSinceUs;
    }

    private void thin(int room, int spared) {
        if (bytes > room) {
            drop(room, spared, moments.get());
            drop(room, spared, List.of());
        }
    }

    private void drop(int room, int spared, List<Long> kept) {
        for (int i = chunks.size() - 1 - spared; i >= 0 && bytes > room; i--) {
            Chunk chunk = chunks.get(i);
            if (kept.stream().noneMatch(time -> isNear(chunk, Chunk.micros(time)))) {
                bytes -= chunks.remove(i).bytes().length;
            }
        }
    }

    private static boolean isNear(Chunk chunk, long timeUs) {
        return timeUs + MARGIN_US >= chunk.fromUs() && timeUs - MARGIN_US < chunk.toUs();
    }
}
