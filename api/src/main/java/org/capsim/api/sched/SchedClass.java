package org.capsim.api.sched;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Optional;
import org.apiguardian.api.API;
import org.capsim.api.InputException;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.jspecify.annotations.Nullable;

/**
 * A scheduling class, after {@code struct sched_class}. A CPU runs what the highest class picks. One instance serves
 * all CPUs of one run; it may inject {@link Kernel}, {@link Explainer} and its {@link ClassPlace}.
 *
 * <p>Only four methods are required. A task stays queued while it runs. Unless the class {@linkplain #tracksLoad tracks
 * load} itself, the kernel measures its running time, which then drives the frequency.
 */
public interface SchedClass {
    /** Whether tasks of the policy belong here. If several classes say so, the highest gets them. */
    boolean serves(Policy policy);

    /** Takes a runnable task into a CPU's queue: {@code enqueue_task}. */
    void enqueue(RunQueue rq, Task task, Arrival arrival);

    /** Takes a task out of a CPU's queue: {@code dequeue_task}. */
    void dequeue(RunQueue rq, Task task, Departure departure);

    /** Returns the queued task that should run, which may be the one that runs now, or null: {@code pick_task}. */
    @Nullable
    Task pick(RunQueue rq);

    /**
     * Chooses a CPU within the affinity of a task that wakes or is new: {@code select_task_rq}. It is not called for
     * a task that has only one CPU. By default the task stays where it was.
     */
    default int selectCpu(Task task, Arrival arrival) {
        return task.cpu();
    }

    /**
     * Whether a task that has just been queued should displace the running one, which is of this class too: {@code
     * wakeup_preempt}. A task of a higher class always does.
     */
    default boolean preempts(RunQueue rq, Task task, Task current) {
        return false;
    }

    /** A task gets the CPU, or goes on running after a change of its attributes: {@code set_next_task}. */
    default void start(RunQueue rq, Task task) {}

    /** A task loses the CPU, whether or not it is still queued: {@code put_prev_task}. */
    default void stop(RunQueue rq, Task task) {}

    /** Accounts time for which the running task has run; see {@link RunQueue#chargeCurrent}: {@code update_curr}. */
    default void charge(RunQueue rq, Task task, long nanos) {}

    /** A scheduler tick found a task of this class running, and has charged it: {@code task_tick}. */
    default void tick(RunQueue rq, Task task) {}

    /** The running task gives way; the CPU picks again afterwards: {@code yield_task}. */
    default void yieldCpu(RunQueue rq, Task task) {}

    /**
     * Asked when a task goes to sleep, in place of {@link #dequeue}. A class that answers yes keeps the task queued,
     * though it must not pick it, until it wakes or the class calls {@link Kernel#release}: delayed dequeue.
     */
    default boolean retains(RunQueue rq, Task task) {
        return false;
    }

    /**
     * Lets the class pull work just before a CPU picks: {@code balance}. The kernel asks the class of the previous
     * task and then those below, until one has something to run.
     *
     * @param previous the task that ran, or null after the idle task or a {@linkplain RunQueue#stopFor stop}
     */
    default void pull(RunQueue rq, @Nullable Task previous) {}

    /** A task has woken or been forked, and preemption has been checked; a chance to push it: {@code task_woken}. */
    default void woken(RunQueue rq, Task task) {}

    /** A task that is in no queue is about to leave {@link Task#cpu} for another CPU: {@code migrate_task_rq}. */
    default void migrating(Task task, int destination) {}

    /**
     * Checks, and reserves room for, what a task asks of this class. The task may be of this class already.
     *
     * @throws InputException if Linux would refuse; the kernel adds the names of the file and the thread
     */
    default void admit(Task task, int priority, Reservation reservation) {}

    /** A task that is in no queue has come from another class: {@code switched_to}. */
    default void joined(RunQueue rq, Task task) {}

    /** A task of this class that is in no queue has got other attributes, another affinity or another donor. */
    default void attributesChanged(Task task) {}

    /** A task that is in no queue goes to another class or has exited: {@code switched_from}, {@code task_dead}. */
    default void left(RunQueue rq, Task task) {}

    /**
     * A queued task has got another priority or has joined the class, and is back in its queue: {@code prio_changed}.
     *
     * @param oldPrio the {@link Task#prio} that it had
     */
    default void priorityChanged(RunQueue rq, Task task, int oldPrio) {}

    /** A scheduler tick has occurred on a CPU, whatever runs there. Idle CPUs stop ticking. */
    default void cpuTicked(RunQueue rq) {}

    /** A CPU has a runnable task, of any class, for the first time. Until then a search may pass it over. */
    default void cpuFirstUsed(RunQueue rq) {}

    /** A CPU has gone idle. */
    default void cpuIdled(RunQueue rq) {}

    /** An idle CPU has stopped its tick. At the start of a run every tick is stopped, without this call. */
    default void tickStopped(RunQueue rq) {}

    /** Whether {@link #cpuTicked}, {@link #cpuIdled} and {@link #tickStopped} do nothing. Saying so spares the calls. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default boolean ignoresTicksAndIdling() {
        return false;
    }

    /** Whether the clamps of this class's tasks count towards those of their CPU: {@code uclamp_enabled}. */
    default boolean honoursClamps() {
        return true;
    }

    /** Whether the class keeps {@link Task#pelt} and {@link RunQueue#pelt} up to date, as the fair class does. */
    default boolean tracksLoad() {
        return false;
    }

    /** Returns how much of what the class has {@linkplain RunQueue#reserveCapacity reserved} on a CPU is a task's. */
    default int reservedFor(Task task, RunQueue rq) {
        return 0;
    }

    /** Returns the means by which this class keeps fair tasks from starving, if it has one. */
    default Optional<FairServer> fairServer() {
        return Optional.empty();
    }
}
