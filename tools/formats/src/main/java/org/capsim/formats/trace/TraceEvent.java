package org.capsim.formats.trace;

/** What a line of a trace says, whichever tool printed it. */
sealed interface TraceEvent {
    Origin origin();

    /**
     * When and where an event was recorded.
     *
     * @param pid the thread that was on the CPU, or 0 for idle
     * @param tgid that thread's process, or 0 if the trace does not say
     */
    record Origin(long timeNs, int cpu, int pid, int tgid, Context context) {}

    /** Whether the thread on the CPU caused the event, or merely was there when an interrupt came. */
    enum Context {
        THREAD,
        INTERRUPT,
        /** The trace has no flags column. */
        UNKNOWN
    }

    /** A thread as an event names it. The priority is the kernel's. */
    record Task(String comm, int pid, int prio) {}

    /** How a thread left its CPU. */
    enum State {
        RUNNABLE,
        SLEEPING,
        /** In an uninterruptible sleep, which is mostly a wait for a device. */
        IN_IO
    }

    /** The steps of a wake-up that leave an event, in the order in which they happen. */
    enum Step {
        /** {@code sched_waking}, which is always recorded where the waker runs. */
        WAKING,
        /** {@code sched_migrate_task}, which for a sleeping thread is recorded where the waker runs too. */
        MIGRATION,
        /** {@code sched_wakeup}, which may be recorded in an interrupt that the waker sent to the target CPU. */
        WAKEUP,
        /** {@code sched_wakeup_new}. */
        FORK
    }

    record Switch(Origin origin, Task previous, State state, Task next) implements TraceEvent {}

    record Wake(Origin origin, Step step, Task task) implements TraceEvent {}

    record Frequency(Origin origin, int cpu, int khz) implements TraceEvent {}
}
