package org.capsim.api.event;

import org.capsim.api.CpuSet;
import org.capsim.api.TaskGroup;
import org.capsim.api.workload.Policy;

/** A simulated thread, as observers see it. The object is live: read what you need during the call. */
public interface TaskView {
    /** Returns a number that counts the run's threads from 0, in the order of their creation; fit to index arrays. */
    int id();

    /** Returns the thread's name, such as {@code ui-0}. */
    String name();

    /**
     * Returns the position in the workload of the task that the thread runs, or -1 for a thread that is not part of
     * the workload, such as the launcher that forks the others.
     */
    int specIndex();

    /** Returns rt-app's number for the thread, the N of {@code name-N}, or -1 if it is not part of the workload. */
    int threadNumber();

    /** Returns the thread's own policy. */
    Policy policy();

    /** Returns the name of the scheduling class that has the thread now, inheritance included. */
    String className();

    /** Returns the kernel's effective priority: -1 for deadline, 0 to 98 for real time, 120 + nice for the rest. */
    int prio();

    /** Returns the CPU on which the thread runs, waits or last ran. */
    int cpu();

    /** Returns the CPUs that the thread may use. */
    CpuSet affinity();

    /** Returns PELT's {@code util_avg} as last updated. Only the fair class keeps it up to date. */
    int utilization();

    /** Returns {@code util_est}, the utilization remembered from earlier activations. */
    int estimatedUtilization();

    /** Returns the effective uclamp.min, after cgroup and system limits. */
    int clampMin();

    /** Returns the effective uclamp.max, after cgroup and system limits. */
    int clampMax();

    /** Returns the path of the thread's cgroup, without a slash at its end unless it is the root. */
    default String cgroup() {
        return TaskGroup.ROOT;
    }

    /** Returns what gave the thread its uclamp.min, such as a cgroup or a sysctl; empty if it has what it asked for. */
    default String clampMinOrigin() {
        return "";
    }

    /** Returns what gave the thread its uclamp.max, such as a cgroup or a sysctl; empty if it has what it asked for. */
    default String clampMaxOrigin() {
        return "";
    }

    /** Returns what keeps the thread off a CPU outside its affinity, such as a cpuset; empty if its own request does. */
    default String affinityOrigin(int cpu) {
        return "";
    }

    /** Whether the thread sleeps in an I/O wait, or is waking from one: {@code in_iowait}. */
    default boolean isWaitingForIo() {
        return false;
    }

    /**
     * Returns how long the last wake-up was under way before the thread became runnable. That is the time which the CPUs
     * of its timer and of its queue took to leave their idle states.
     */
    default long wakeUpDelayNs() {
        return 0;
    }
}
