package org.capsim.api.sched;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/**
 * A scheduling class's place among the classes of a run. Inject it into the class. A class that another wraps gets the
 * wrapper's place, so it works the same in both cases, which comparing {@link Task#schedClass} with {@code this} does not.
 * It is capsim's to implement, and may gain methods.
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface ClassPlace {
    /** Whether a task is in this class now. */
    boolean has(Task task);

    /** Whether a higher class has something to run on a CPU. */
    boolean hasRunnableAbove(RunQueue rq);

    /** Returns the nanoseconds for which the higher classes have been charged on a CPU so far. */
    long timeAbove(RunQueue rq);

    /**
     * Corrects a CPU's count of runnable tasks, which otherwise is the number of queued ones: down for a task that is
     * throttled, up for a server that is ready.
     */
    void adjustRunnable(RunQueue rq, int change);

    /** Sets the capacity that the class has promised on a CPU, such as deadline bandwidth, and tells the governor. */
    void reserveCapacity(RunQueue rq, int capacity);
}
