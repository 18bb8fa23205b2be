package org.capsim.sched.cfs.internal.state;

/** What a group most needs, least urgent first: {@code enum group_type}. */
public enum GroupState {
    HAS_SPARE,
    FULLY_BUSY,
    /** A task would run faster elsewhere. */
    MISFIT,
    /** Threads of one core compete while a CPU is idle. */
    SMT_CROWDED,
    /** A CPU of higher priority is idle. */
    OUTRANKED,
    BLOCKED_BY_AFFINITY,
    OVERLOADED;

    public boolean isAbove(GroupState other) {
        return compareTo(other) > 0;
    }
}
