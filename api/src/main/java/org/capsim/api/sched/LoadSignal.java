package org.capsim.api.sched;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/**
 * How big tasks are and how busy CPUs are. Placement, misfit migration, over-utilization, EAS and schedutil read it.
 * Linux's signal is PELT. Another needs two methods, and keeps itself up to date through {@link SchedulerHooks}.
 *
 * <p>All values are on the scale of capacities, and invariant in frequency and capacity. Reading must change nothing that
 * a later reading shows. The weighted load, by which the balancer shares out overloaded CPUs, is always PELT's.
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface LoadSignal {
    /** Returns the size by which a task is placed: {@code task_util_est}. {@link Task#demand} is this. */
    int demand(Task task);

    /** Returns the utilization of a CPU, up to its capacity: {@code cpu_util_cfs}. */
    int utilization(RunQueue rq);

    /**
     * Returns what {@link #utilization} would be if a task that is waking slept on: {@code cpu_util}. By default a
     * sleeping task is taken to be no part of it.
     */
    default int utilizationWithout(RunQueue rq, Task waking) {
        return utilization(rq);
    }

    /** Returns what {@link #utilization} would be if a task that is waking came to the CPU. */
    default int utilizationWith(RunQueue rq, Task waking) {
        return Math.min(utilizationWithout(rq, waking) + demand(waking), rq.capacity());
    }

    /** Returns the utilization that a frequency is chosen for. {@link RunQueue#frequencyUtilization} is this. */
    default int frequencyUtilization(RunQueue rq) {
        return utilization(rq);
    }

    /** Returns what EAS expects {@link #frequencyUtilization} to be if a task that is waking sleeps on. */
    default int frequencyUtilizationWithout(RunQueue rq, Task waking) {
        return utilizationWithout(rq, waking);
    }

    /** Returns what EAS expects {@link #frequencyUtilization} to be if a task that is waking comes to the CPU. */
    default int frequencyUtilizationWith(RunQueue rq, Task waking) {
        return utilizationWith(rq, waking);
    }

    /**
     * Returns what the real-time and deadline classes add to a CPU's utilization. By default that is PELT's measure of
     * them. A signal that counts the tasks of all classes returns 0.
     */
    default int otherUtilization(RunQueue rq) {
        return rq.otherUtilization();
    }

    /** Returns a task's part of {@link #sumOfShares}, by which explanations say whom a frequency is for. */
    default int share(Task task, RunQueue rq) {
        return task.cpu() == rq.cpu() && task.isQueued() && !task.isRetained() ? demand(task) : 0;
    }

    /** Returns {@link #frequencyUtilization} before it is cut to the capacity. */
    default int sumOfShares(RunQueue rq) {
        return frequencyUtilization(rq);
    }
}
