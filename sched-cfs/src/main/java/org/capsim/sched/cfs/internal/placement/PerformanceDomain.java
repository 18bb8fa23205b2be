package org.capsim.sched.cfs.internal.placement;

import java.util.List;
import org.capsim.api.cpufreq.Headroom;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.sched.cfs.internal.state.FairQueue;

/**
 * CPUs that share a clock, and the energy that they would use with a waking task on one of them: {@code
 * compute_energy}. The busiest CPU sets the frequency, and so the cost of all the work in the domain.
 */
final class PerformanceDomain {
    final FairQueue[] queues;

    private final int[] performances;
    private final long[] costs;

    // The domain without the task, as of the last survey.
    private int busyTime;
    private int neediestCpu;
    private int highestNeed;
    private int secondHighestNeed;

    PerformanceDomain(FrequencyPolicy policy, FairQueue[] queues) {
        this.queues = queues;
        List<FrequencyPolicy.State> states =
                policy.states().stream().filter(state -> !state.inefficient()).toList();
        performances =
                states.stream().mapToInt(FrequencyPolicy.State::performance).toArray();
        costs = states.stream().mapToLong(FrequencyPolicy.State::cost).toArray();
    }

    /** Returns the capacity of each CPU under the present cap. */
    int capacity() {
        return queues[0].rq.cappedCapacity();
    }

    /** Returns a CPU's fair utilization with the task on it: {@code cpu_util}. */
    static int utilizationWith(FairQueue queue, Task task) {
        int tracked = queue.pelt.utilization() + (task.cpu() == queue.cpu ? 0 : task.utilization());
        return Math.min(Math.max(tracked, queue.pelt.estimate() + task.estimatedUtilization()), queue.rq.capacity());
    }

    /** Takes stock of the domain as it would be if the task slept on. */
    void surveyWithout(Task task) {
        busyTime = 0;
        highestNeed = 0;
        secondHighestNeed = 0;
        for (FairQueue queue : queues) {
            RunQueue rq = queue.rq;
            boolean holdsTask = task.cpu() == queue.cpu;
            int utilization =
                    Math.max(queue.pelt.utilization() - (holdsTask ? task.utilization() : 0), queue.pelt.estimate());
            int runnable = queue.pelt.runnable() - (holdsTask ? task.pelt().runnable() : 0);
            busyTime += rq.totalUtilization(utilization);
            int need = Headroom.performanceFor(
                    rq.totalUtilization(Math.max(utilization, runnable)),
                    rq.performanceFloor(),
                    Math.min(rq.capacity(), rq.clampMax()));
            secondHighestNeed = Math.max(secondHighestNeed, Math.min(need, highestNeed));
            if (need > highestNeed) {
                highestNeed = need;
                neediestCpu = queue.cpu;
            }
        }
    }

    /** Returns the energy that the task would add on a CPU. It is negative if its clamp would slow the domain down. */
    long extraEnergy(Task task, int taskBusyTime, FairQueue queue) {
        RunQueue rq = queue.rq;
        int runnable = queue.pelt.runnable()
                + (task.cpu() == queue.cpu ? 0 : task.pelt().runnable());
        int utilization = rq.totalUtilization(Math.max(utilizationWith(queue, task), runnable));
        int ceiling = rq.hasClampingTasks()
                ? Math.max(Math.min(rq.capacity(), rq.clampMax()), task.clampMax())
                : task.clampMax();
        int need = Headroom.performanceFor(utilization, Math.max(rq.performanceFloor(), task.clampMin()), ceiling);
        int othersNeed = queue.cpu == neediestCpu ? secondHighestNeed : highestNeed;
        return energy(Math.max(need, othersNeed), busyTime + taskBusyTime) - energy(highestNeed, busyTime);
    }

    /** After {@code em_cpu_energy}. */
    private long energy(int need, int busy) {
        int capacity = capacity();
        int wanted = Math.min(need, capacity);
        int state = 0;
        while (state < costs.length - 1 && performances[state] < wanted) {
            state++;
        }
        return costs[state] * Math.min(busy, capacity * queues.length);
    }
}
