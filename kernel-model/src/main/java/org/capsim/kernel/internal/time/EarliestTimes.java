package org.capsim.kernel.internal.time;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row of times that knows its earliest. The times lie in blocks of eight, which one pass compares faster than a heap
 * could; if there are several blocks, their earliest times are such a row in turn. That is brought up to date only when
 * asked, because one instant often changes a time several times.
 */
final class EarliestTimes {
    private static final int BLOCK = 8;

    private final long[] times;
    /** Null if there is only one block. */
    private final @Nullable EarliestTimes ofBlocks;

    private final CpuMask markedBlocks;

    EarliestTimes(int length) {
        int blocks = (length + BLOCK - 1) / BLOCK;
        times = new long[blocks * BLOCK];
        Arrays.fill(times, SimTime.NEVER);
        ofBlocks = blocks > 1 ? new EarliestTimes(blocks) : null;
        markedBlocks = CpuMask.empty(blocks);
    }

    /** Which of two events is first cannot be predicted, so a branch here would be the dearest part of the event loop. */
    static long earlier(long time, long other) {
        long lead = time - other;
        return other + (lead & (lead >> 63));
    }

    void set(int index, long time) {
        times[index] = time;
        if (ofBlocks != null) {
            markedBlocks.add(index / BLOCK);
        }
    }

    long first() {
        if (ofBlocks == null) {
            return firstIn(0);
        }
        for (int block = markedBlocks.poll(); block >= 0; block = markedBlocks.poll()) {
            ofBlocks.set(block, firstIn(block));
        }
        return ofBlocks.first();
    }

    private long firstIn(int block) {
        int at = block * BLOCK;
        return earlier(firstOfFour(at), firstOfFour(at + BLOCK / 2));
    }

    private long firstOfFour(int at) {
        return earlier(earlier(times[at], times[at + 1]), earlier(times[at + 2], times[at + 3]));
    }

    /** Adds the indexes of the times up to a given one. No time may have been set since the last call of {@link #first}. */
    void collectDue(long time, CpuMask due) {
        if (ofBlocks == null) {
            due.addAll(0, dueIn(0, time));
            return;
        }
        ofBlocks.collectDue(time, markedBlocks);
        for (int block = markedBlocks.poll(); block >= 0; block = markedBlocks.poll()) {
            due.addAll(block * BLOCK, dueIn(block, time));
        }
    }

    /** Returns a bit for each time of a block. */
    private long dueIn(int block, long time) {
        long due = 0;
        for (int i = 0; i < BLOCK; i++) {
            due |= ((times[block * BLOCK + i] - time - 1) >>> 63) << i;
        }
        return due;
    }
}
