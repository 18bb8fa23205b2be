package org.capsim.api.arch;

/** The hardware's activity counters, which tell the truth whatever cpufreq believes. They stand still on an idle CPU. */
public interface CycleCounters {
    /** Returns the cycles that the CPU has run (the AMU core counter, APERF); 0 for a CPU whose frequency is unknown. */
    long coreCycles(int cpu);

    /** Returns the nanoseconds for which the CPU has been busy (the AMU constant counter or MPERF, at 1 GHz). */
    long activeNanos(int cpu);
}
