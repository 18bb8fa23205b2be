package org.capsim.sched.dl.internal;

import java.util.Arrays;
import java.util.BitSet;

/** What the searches need to know of every CPU of a partition, kept together so that a scan stays in the cache. */
final class PartitionIndex {

    /** The CPUs that have nothing ready. */
    final BitSet free = new BitSet();

    /** The CPUs where a task waits that may run elsewhere. */
    final BitSet overloaded = new BitSet();

    /** By CPU, the earliest deadline among those waiting tasks; meaningful only if there are any. */
    final long[] earliestMovable;

    /** A tournament of the CPUs' earliest deadlines, the latest at its root; a free CPU never wins: {@code cpudl}. */
    private final long[] latest;

    private final int leaves;

    PartitionIndex(int cpuCount) {

        earliestMovable = new long[cpuCount];
        leaves = Integer.highestOneBit(2 * cpuCount - 1);
        latest = new long[2 * leaves];
        Arrays.fill(latest, Long.MIN_VALUE);
    }

    void setFree(int cpu) {
        free.set(cpu);
        update(cpu, Long.MIN_VALUE);
    }

    void setEarliest(int cpu, long deadline) {
        free.clear(cpu);
        update(cpu, deadline);
    }

    private void update(int cpu, long deadline) {
        long winner = deadline;
        for (int node = leaves + cpu; node > 0 && latest[node] != winner; node >>= 1) {
            latest[node] = winner;
            winner = Math.max(winner, latest[node ^ 1]);
        }
    }

    /** Returns the busy CPU whose earliest deadline is latest, if that is after the given one, or else -1. */
    int latestAfter(long deadline) {
        if (latest[1] <= deadline) {
            return -1;
        }
        int node = 1;
        while (node < leaves) {
            node = latest[2 * node] == latest[1] ? 2 * node : 2 * node + 1;
        }
        return node - leaves;
    }
}
