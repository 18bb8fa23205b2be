package org.capsim.sched.dl.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.capsim.api.CpuSet;

/** What the searches need to know of every CPU of a partition, kept together so that a scan stays in the cache. */
final class PartitionIndex {
    /** Stands for the earliest deadline of a free CPU, which is never the latest. */
    private static final long NONE = Long.MIN_VALUE;

    /** The CPUs that have nothing ready. */
    final BitSet free = new BitSet();

    /** By CPU, the earliest deadline among its waiting tasks that may run elsewhere. */
    private final long[] earliestMovable;

    private int cpusWithMovable;

    private final long[] earliest;
    private final int firstCpu;

    PartitionIndex(CpuSet cpus) {
        firstCpu = cpus.get(0);
        earliestMovable = new long[cpus.get(cpus.size() - 1) + 1];
        earliest = new long[earliestMovable.length];
        Arrays.fill(earliest, NONE);
        Arrays.fill(earliestMovable, Long.MAX_VALUE);
    }

    void setFree(int cpu) {
        free.set(cpu);
        earliest[cpu] = NONE;
    }

    void setEarliest(int cpu, long deadline) {
        if (earliest[cpu] == NONE) {
            free.clear(cpu);
        }
        earliest[cpu] = deadline;
    }

    void setEarliestMovable(int cpu, long deadline) {
        cpusWithMovable += earliestMovable[cpu] == Long.MAX_VALUE ? 1 : 0;
        earliestMovable[cpu] = deadline;
    }

    void setNoneMovable(int cpu) {
        cpusWithMovable--;
        earliestMovable[cpu] = Long.MAX_VALUE;
    }

    boolean hasMovable() {
        return cpusWithMovable > 0;
    }

    /** Returns the first CPU from a given one on where a movable task waits that is due before a deadline, or -1. */
    int nextWithMovableBefore(long deadline, int fromCpu) {
        for (int cpu = Math.max(fromCpu, firstCpu); hasMovable() && cpu < earliestMovable.length; cpu++) {
            if (earliestMovable[cpu] < deadline) {
                return cpu;
            }
        }
        return -1;
    }

    /**
     * Returns the busy CPU whose earliest deadline is latest, if that is after the given one, or else -1: {@code cpudl}.
     * Deadlines change far more often than all CPUs are busy, so this scan costs less than keeping a heap.
     */
    int latestAfter(long deadline) {
        int latestCpu = -1;
        long latest = deadline;
        for (int cpu = firstCpu; cpu < earliest.length; cpu++) {
            if (earliest[cpu] > latest) {
                latest = earliest[cpu];
                latestCpu = cpu;
            }
        }
        return latestCpu;
    }
}
