package org.capsim.api.fair;

import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.TaskPelt;

/**
 * The fair class's choice of a CPU for a task that wakes or is new: {@code select_task_rq_fair}. A replacement can
 * inject {@link FairCpus}, and {@code @Named("linux") WakePlacement} to delegate to.
 */
public interface WakePlacement {
    /**
     * Returns a CPU of the task's affinity. {@link Task#cpu} is where it last ran. Its utilization is as of the start
     * of its sleep until {@link TaskPelt#catchUp} is called.
     *
     * @param arrival {@link Arrival#WAKE_UP} or {@link Arrival#FORK}
     */
    int selectCpu(Task task, Arrival arrival);
}
