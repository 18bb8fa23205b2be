package org.capsim.api.fair;

import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** A task that wakes. The object is reused: read it during the call. It is capsim's to implement, and may gain methods. */
public interface WakeUp {
    /** Returns the task. {@link Task#cpu} is where it last ran. */
    Task task();

    /** Returns the CPU of the waker or of the timer. */
    RunQueue waker();

    /** Returns the CPU at which the search starts: the previous one, until wake affinity has chosen. */
    int target();

    /** Whether the waker has promised to sleep soon, as the writer of a pipe does: {@code WF_SYNC}. */
    boolean isSynchronous();
}
