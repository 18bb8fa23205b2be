package org.capsim.api.sched;

/** Why a task enters a queue. */
public enum Arrival {
    /** It is new. */
    FORK,
    /** It has woken. */
    WAKE_UP,
    /** It has woken while its class still {@linkplain SchedClass#retains retained} it, so it is in the queue already. */
    WAKE_UP_IN_PLACE,
    /** It comes from another CPU's queue. */
    MIGRATION,
    /** Its attributes have changed. */
    CHANGE
}
