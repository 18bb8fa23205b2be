package org.capsim.sched.cfs.internal.placement;

import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.FairQueue;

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

    /** Returns a CPU's fair utilization with the task on it: {@code cpu_util}. */
    int utilizationWith(FairQueue queue) {
        int tracked = queue.pelt.utilization() + (queue.cpu == previousCpu ? 0 : utilization);
        return Math.min(Math.max(tracked, queue.pelt.estimate() + estimate), queue.rq.capacity());
    }

    int utilizationWithout(FairQueue queue) {
        return Math.max(queue.pelt.utilization() - (queue.cpu == previousCpu ? utilization : 0), queue.pelt.estimate());
    }

    int runnableWith(FairQueue queue) {
        return queue.pelt.runnable() + (queue.cpu == previousCpu ? 0 : runnable);
    }

    int runnableWithout(FairQueue queue) {
        return queue.pelt.runnable() - (queue.cpu == previousCpu ? runnable : 0);
    }
}
