package org.capsim.sched.cfs.internal.placement;

import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** What a waking task would bring to a CPU. EAS needs it for every CPU, so it is read once. The object is reused. */
final class WakingLoad {
    /** The CPU whose sums still hold the task's share. */
    int previousCpu;

    int utilization;
    int estimate;
    int runnable;
    /** The time for which it keeps a CPU busy, on the scale of capacity. */
    int busyTime;

    void read(Task task, RunQueue previous) {
        previousCpu = task.cpu();
        utilization = task.utilization();
        estimate = task.estimatedUtilization();
        runnable = task.pelt().runnable();
        int interrupts = previous.interruptUtilization();
        busyTime = interrupts == 0 ? task.demand() : task.demand() - task.demand() * interrupts / previous.capacity();
    }
}
