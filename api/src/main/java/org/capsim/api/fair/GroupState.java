package org.capsim.api.fair;

/** What a group of CPUs most needs from the balancer, least urgent first: {@code enum group_type}. */
public enum GroupState {
    /** It has room for more. */
    HAS_SPARE,
    /** It is full, but no task waits for long. */
    FULLY_BUSY,
    /** A task would run faster elsewhere. */
    MISFIT,
    /** Threads of one core compete while a CPU is idle. */
    SMT_CROWDED,
    /** A CPU of higher priority is idle. */
    OUTRANKED,
    /** Affinities have kept a lower domain from balancing it. */
    BLOCKED_BY_AFFINITY,
    /** Its tasks want more than it has. */
    OVERLOADED;

    /** Returns a number that grows with the urgency. */
    @SuppressWarnings("EnumOrdinal") // The order of the constants is their meaning.
    public int urgency() {
        return ordinal();
    }

    /** Whether this need is more urgent than another. */
    public boolean isAbove(GroupState other) {
        return compareTo(other) > 0;
    }
}
