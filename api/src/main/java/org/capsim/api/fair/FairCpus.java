package org.capsim.api.fair;

import java.util.List;
import org.capsim.api.sched.Task;

/** The fair class's view of the CPUs, for its replaceable decisions. It is capsim's to implement, and may gain methods. */
public interface FairCpus {
    /** Returns the capacity left for fair tasks, as last refreshed: {@code capacity_of}. */
    int capacity(int cpu);

    /** Returns the utilization of a CPU's fair tasks, or its estimate if that is more: {@code cpu_util_cfs}. */
    int utilization(int cpu);

    /** Whether a task's utilization and clamps fit a CPU, with the margin: {@code task_fits_cpu}. */
    boolean fits(Task task, int cpu);

    /** Whether a CPU is idle or has only {@code SCHED_IDLE} tasks. */
    boolean isAvailable(int cpu);

    /** Returns a copy of the list of a CPU's queued fair tasks, the one that has been left alone longest first. */
    List<Task> tasks(int cpu);

    /** Decays the load that sleeping tasks have left on a CPU, and refreshes its capacity. A balancer's duty. */
    void refresh(int cpu);
}
