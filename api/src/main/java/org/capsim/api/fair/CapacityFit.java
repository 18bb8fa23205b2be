package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.Task;

/**
 * Says when a CPU is too small. A running task that does not fit is a misfit, which the balancer moves up, and EAS stands
 * aside while any CPU is over-utilized. A replacement can inject {@link FairCpus}, which keeps Linux's margin.
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface CapacityFit {
    /** Whether a task fits a CPU: {@code task_fits_cpu}. */
    boolean fits(Task task, int cpu);

    /** Whether a CPU is too busy for energy-aware placement: {@code cpu_overutilized}. */
    boolean isOverutilized(int cpu);
}
