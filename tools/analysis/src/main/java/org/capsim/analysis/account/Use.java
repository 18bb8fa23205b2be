package org.capsim.analysis.account;

/** A way in which a thread's time passes. Running time is split into the work and what made it take longer. */
public enum Use {
    /** Running, for as long as the work takes on the fastest CPU at its top frequency. */
    WORK,
    /** In a {@code runtime} event, which lasts as long however fast the thread runs. */
    SPIN,
    /** Running for longer, because the CPU is not the fastest. */
    SMALL_CPU,
    /** Running for longer, because the clock is below its top. */
    LOW_CLOCK,
    /** Running for longer, because the subject runs on another thread of the same core. */
    BUSY_SIBLING,
    /** Waiting for a CPU on which the subject runs. */
    WAITING,
    /** Waiting for a CPU on which the fair server runs the subject. */
    FAIR_SERVER,
    /** Held back for lack of budget. The subject is the rule. */
    THROTTLED,
    /** Waiting for the CPU to leave an idle state, which is the subject. */
    IDLE_EXIT,
    /** Asleep beyond the time that it asked for. */
    TIMER_SLACK,
    /** Blocked until the subject woke it. */
    BLOCKED,
    /** Asleep, for as long as it asked for or, if the subject says so, as a trace recorded. */
    ASLEEP,
    /** Waiting for I/O. */
    IO,
    /** Still busy with earlier loops. */
    BACKLOG,
    /** Too long ago to be known. */
    UNKNOWN,
    /** On a CPU, while interrupts take its time. */
    INTERRUPTS,
    /** Waiting for a CPU that it has given to the subject with {@code sched_yield}. */
    YIELDED;

    /** Whether the workload itself asks for this time, so that no scheduler could save it. */
    public boolean isOwn() {
        return this == WORK || this == SPIN || this == ASLEEP || this == IO;
    }

    /** Whether the thread is on a CPU, at work, during this time. */
    public boolean isRunning() {
        return this == WORK || this == SMALL_CPU || this == LOW_CLOCK || this == BUSY_SIBLING || this == INTERRUPTS;
    }
}
