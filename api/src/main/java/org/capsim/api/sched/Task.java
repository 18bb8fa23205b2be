package org.capsim.api.sched;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.OptionalInt;
import org.apiguardian.api.API;
import org.capsim.api.Option;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Reservation;

/** A thread, as the scheduler sees it. */
public interface Task extends TaskView {
    /** The weight of a task at nice 0. */
    int NICE_0_WEIGHT = 1024;

    /** Returns the nice value, the real-time priority, or whatever else the task's own policy takes as a priority. */
    int priority();

    /** Returns the task's own deadline parameters or slice. */
    Reservation reservation();

    /** Returns the task whose priority this one has inherited through a mutex, or else this one. */
    Task donor();

    /** Returns the weight that follows from the nice value, or 3 under {@code SCHED_IDLE}. */
    int weight();

    /** Returns the class that has the task now. */
    SchedClass schedClass();

    /** Whether the task is in a queue: running, waiting, throttled or retained. */
    boolean isQueued();

    /** Whether the task is on its CPU. */
    boolean isRunning();

    /** Whether the task sleeps but is {@linkplain SchedClass#retains retained} in its queue. */
    boolean isRetained();

    /** Returns the task's load tracking. */
    TaskPelt pelt();

    /** Returns the size by which the task is placed, as the run's {@link LoadSignal} has it: {@code task_util_est}. */
    default int demand() {
        return Math.max(utilization(), estimatedUtilization());
    }

    /** Returns the task's value of an option that is {@linkplain Option#per set for each} task or cgroup. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default <T> T setting(Option<T> option) {
        throw new UnsupportedOperationException("only capsim's own tasks have settings");
    }

    /** Returns the utilization that the thread had when the run began, or empty if it is new. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default OptionalInt initialUtilization() {
        return OptionalInt.empty();
    }
}
