package org.capsim.api.workload;

import org.jspecify.annotations.Nullable;

/**
 * A scheduling policy. A scheduling class says which policies it serves, and may invent its own.
 *
 * @param name the name that rt-app files use, such as {@code SCHED_FIFO}
 */
public record Policy(String name) {
    /** The default time-sharing policy. */
    public static final Policy OTHER = new Policy("SCHED_OTHER");

    /** Time sharing without preemption on wake-up. */
    public static final Policy BATCH = new Policy("SCHED_BATCH");

    /** Time sharing at the least weight. */
    public static final Policy IDLE = new Policy("SCHED_IDLE");

    /** Fixed priority, run to completion. */
    public static final Policy FIFO = new Policy("SCHED_FIFO");

    /** Fixed priority with time slices among equals. */
    public static final Policy RR = new Policy("SCHED_RR");

    /** Earliest deadline first, with a reserved bandwidth. */
    public static final Policy DEADLINE = new Policy("SCHED_DEADLINE");

    /** Interns the name, which makes equal policies quick to compare. */
    public Policy {
        name = name.intern();
    }

    /** Whether this is FIFO or RR. */
    public boolean isRealTime() {
        return equals(FIFO) || equals(RR);
    }

    // Spelled out because the generated methods are slow to link and to run, and policies are compared at wake-ups.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Policy policy && name.equals(policy.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
