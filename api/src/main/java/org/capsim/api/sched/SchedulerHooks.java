package org.capsim.api.sched;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.Capacity;
import org.jspecify.annotations.Nullable;

/**
 * Lets a plugin follow the core scheduler, for the tasks of all classes, as Android's vendor hooks do. {@linkplain
 * Kernel#addHooks Add them} in a constructor.
 *
 * <p>Each call comes before the classes and the governor act on the event, so what it changes counts for them. A hook may
 * start timers, pause CPUs and call the governor. To move a task, it must {@linkplain RunQueue#defer defer} that.
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface SchedulerHooks {
    /** A task wakes or is new, and is about to be given a CPU, unless it has been retained on one. */
    default void waking(Task task, Arrival arrival) {}

    /** A task is about to enter a CPU's queue, or to wake in it. */
    default void enqueuing(RunQueue rq, Task task, Arrival arrival) {}

    /**
     * A task is about to leave a CPU's queue. One that its class retains leaves twice, to sleep and to be released, and
     * is {@linkplain Task#isRetained retained} in all calls between the two.
     */
    default void dequeuing(RunQueue rq, Task task, Departure departure) {}

    /** A task that is in no queue is about to leave {@link Task#cpu} for another CPU. */
    default void migrating(Task task, int destination) {}

    /** A CPU is about to stop running {@link RunQueue#current} and to run another task or, with null, none. */
    default void switching(RunQueue rq, @Nullable Task next) {}

    /** A scheduler tick has occurred on a CPU. Idle CPUs stop ticking. */
    default void ticked(RunQueue rq) {}

    /** A CPU's {@link RunQueue#frequencyCapacity} is about to change. */
    default void speedChanging(RunQueue rq) {}

    /** Returns the uclamp.min that a task gets in place of the usual one. It is asked when the task's attributes change. */
    default int clampMin(Task task, int usual) {
        return usual;
    }

    /** Does the same for uclamp.max. */
    default int clampMax(Task task, int usual) {
        return usual;
    }

    /** Returns what explanations call the source of the uclamp.min, or else the uclamp.max, that these hooks have changed. */
    default String clampOrigin(Task task, boolean ofMin) {
        return "a plugin";
    }

    /** Returns the most that a task's {@code util_est} may become. */
    default int estimateLimit(Task task) {
        return Capacity.SCALE;
    }
}
