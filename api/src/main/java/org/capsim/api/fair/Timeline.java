package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Task;

/** The fair tasks of one CPU, the running one included, in the order that a {@link NextTaskChoice} gives them. */
public interface Timeline {
    /** Adds a task or, on {@link Arrival#WAKE_UP_IN_PLACE}, learns that a retained task is runnable again. */
    void add(Task task, Arrival arrival);

    /** Removes a task. If it is the running one, {@link #stop} follows. */
    void remove(Task task, Departure departure);

    /** Returns the task whose turn it is; there is at least one. Naming a retained task releases it. */
    Task first();

    /** Accounts time to the running task, and says whether that has ended its turn. */
    boolean charge(Task task, long nanos);

    /** A task gets the CPU. */
    default void start(Task task) {}

    /** A task loses the CPU. */
    default void stop(Task task) {}

    /** Whether a tick ends the turn of the running task, which has just been charged. */
    default boolean tick(Task task) {
        return false;
    }

    /** Whether a {@code SCHED_OTHER} task that has just been added should displace the running one. */
    default boolean preempts(Task task, Task current) {
        return false;
    }

    /** The running task, which has {@code SCHED_IDLE}, must give way to one that has not. */
    default void displace(Task task) {}

    /** The running task gives way of its own accord. */
    default void yieldCpu(Task task) {}

    /** Whether the running task, which goes to sleep, should stay on the timeline until its turn comes. */
    default boolean retains(Task task) {
        return false;
    }

    /**
     * Returns the timeline that gets every call of this one, as that of a {@link ForwardingTimeline} does, or else this
     * one. If it is a built-in one, cgroups keep their weights and quotas. This one then is told
     * of the tasks of all cgroups, and {@link #first} is asked once the cgroup whose turn it is has been found.
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default Timeline innermost() {
        return this;
    }
}
