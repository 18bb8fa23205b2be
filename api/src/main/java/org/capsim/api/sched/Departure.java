package org.capsim.api.sched;

/** Why a task leaves a queue. */
public enum Departure {
    /** It goes to sleep. */
    SLEEP,
    /** It went to sleep earlier, and its class has {@linkplain SchedClass#retains retained} it until now. */
    RELEASE,
    /** It has finished. */
    EXIT,
    /** It goes to another CPU's queue. */
    MIGRATION,
    /** Its attributes are about to change. */
    CHANGE
}
