package org.capsim.kernel.internal.time;

import java.util.Arrays;

/**
 * When each CPU has its next event. A tournament tree gives the earliest at once, and is brought up to date only when
 * asked, because one instant often changes a CPU's plans several times.
 */
public final class Agenda {
    /** Each CPU has a slot for the end of its running job and one for its first timer. */
    private final long[] jobEnds;

    private final long[] timers;
    /** The time until which a CPU is deaf to all its events, or 0. */
    private final long[] holds;

    private final long[] earliest;
    private final int leaves;
    private final int[] changed;
    private final boolean[] isChanged;
    private int changes;

    public Agenda(int cpus) {
        leaves = Integer.highestOneBit(2 * cpus - 1);
        jobEnds = never(cpus);
        timers = never(cpus);
        holds = new long[cpus];
        earliest = never(2 * leaves);
        changed = new int[cpus];
        isChanged = new boolean[cpus];
    }

    private static long[] never(int length) {
        long[] times = new long[length];
        Arrays.fill(times, SimTime.NEVER);
        return times;
    }

    public void setJobEnd(int cpu, long time) {
        jobEnds[cpu] = time;
        markChanged(cpu);
    }

    void setFirstTimer(int cpu, long time) {
        timers[cpu] = time;
        markChanged(cpu);
    }

    /** Puts off all of a CPU's events until a time, at which it is due in any case. The time 0 ends that. */
    public void holdUntil(int cpu, long time) {
        holds[cpu] = time;
        markChanged(cpu);
    }

    private void markChanged(int cpu) {
        if (!isChanged[cpu]) {
            isChanged[cpu] = true;
            changed[changes++] = cpu;
        }
    }

    /** Returns the time of the next event on any CPU. */
    public long next() {
        while (changes > 0) {
            int cpu = changed[--changes];
            isChanged[cpu] = false;
            long time = holds[cpu] > 0 ? holds[cpu] : earlier(jobEnds[cpu], timers[cpu]);
            for (int node = leaves + cpu; node > 0; node >>= 1) {
                earliest[node] = time;
                time = earlier(time, earliest[node ^ 1]);
            }
        }
        return earliest[1];
    }

    /** Which of two events is first cannot be predicted, so a branch here would be the dearest part of the loop. */
    private static long earlier(long time, long other) {
        long lead = time - other;
        return other + (lead & (lead >> 63));
    }

    /** Adds the CPUs whose event is due at a time, which is no later than what {@link #next} has just returned. */
    public void collectDue(long time, CpuMask due) {
        collectDue(1, time, due);
    }

    private void collectDue(int subtree, long time, CpuMask due) {
        int node = subtree;
        if (earliest[node] > time) {
            return;
        }
        while (node < leaves) {
            long leftIsLate = (time - earliest[2 * node]) >>> 63;
            long rightIsLate = (time - earliest[2 * node + 1]) >>> 63;
            if ((leftIsLate | rightIsLate) == 0) {
                collectDue(2 * node + 1, time, due);
            }
            node = 2 * node + (int) leftIsLate;
        }
        due.add(node - leaves);
    }
}
