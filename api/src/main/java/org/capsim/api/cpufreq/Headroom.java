package org.capsim.api.cpufreq;

import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.RunQueue;

/**
 * schedutil's rule for turning utilization into speed, with the defaults of Linux 6.12. {@link RunQueue#performanceFor}
 * and {@link RunQueue#frequencyUtilization} follow the run's kernel and options instead.
 */
public final class Headroom {
    private Headroom() {}

    /**
     * Returns the capacity to run at: a quarter above the utilization, within limits of which the floor wins ({@code
     * sugov_effective_cpu_perf}).
     */
    public static int performanceFor(int utilization, int floor, int ceiling) {
        return Math.max(floor, Math.min(utilization + (utilization >> 2), ceiling));
    }

    /**
     * Returns the fair utilization that a CPU's frequency is chosen for. Tasks that wait for each other hide demand,
     * so the runnable share counts too ({@code cpu_util_cfs_boost}).
     */
    public static int fairUtilization(RunQueue rq) {
        CpuPelt pelt = rq.pelt();
        return Math.min(Math.max(Math.max(pelt.utilization(), pelt.runnable()), pelt.estimate()), rq.capacity());
    }
}
