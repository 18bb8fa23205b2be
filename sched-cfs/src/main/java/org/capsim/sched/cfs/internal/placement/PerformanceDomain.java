package org.capsim.sched.cfs.internal.placement;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.RootDomain;
import org.capsim.api.topology.Topology;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;

/**
 * CPUs that share a clock, and the energy that they would use with a waking task on one of them: {@code
 * compute_energy}. The busiest CPU sets the frequency, and so the cost of all the work in the domain.
 */
final class PerformanceDomain {
    final FairQueue[] queues;

    private final int[] performances;
    private final long[] costs;
    private final boolean runnableBoost;

    // The domain without the task, as of the last survey.
    private int busyTime;
    private int neediestCpu;
    private int highestNeed;
    private int secondHighestNeed;

    private PerformanceDomain(FrequencyPolicy policy, FairQueue[] queues, boolean runnableBoost) {
        this.runnableBoost = runnableBoost;
        this.queues = queues;
        List<FrequencyPolicy.State> states =
                policy.states().stream().filter(state -> !state.inefficient()).toList();
        performances =
                states.stream().mapToInt(FrequencyPolicy.State::performance).toArray();
        costs = states.stream().mapToLong(FrequencyPolicy.State::cost).toArray();
    }

    /** Returns, by CPU, the performance domains of its partition. Linux lists the last first, which settles ties. */
    static PerformanceDomain[][] byCpu(Topology topology, FairState state, Settings settings) {
        boolean runnableBoost = settings.get(Tunables.RUNNABLE_BOOST);
        PerformanceDomain[][] byCpu = new PerformanceDomain[state.cpuCount()][0];
        for (RootDomain root : topology.rootDomains()) {
            List<PerformanceDomain> list = new ArrayList<>();
            for (FrequencyPolicy policy : topology.policies()) {
                if (root.energyAware() && policy.cpus().intersects(root.cpus())) {
                    FairQueue[] queues = policy.cpus().and(topology.online()).stream()
                            .mapToObj(state::queue)
                            .toArray(FairQueue[]::new);
                    list.add(0, new PerformanceDomain(policy, queues, runnableBoost));
                }
            }
            PerformanceDomain[] shared = list.toArray(PerformanceDomain[]::new);
            root.cpus().stream().forEach(cpu -> byCpu[cpu] = shared);
        }
        return byCpu;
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
            int need = rq.performanceFor(boosted(utilization, runnable), rq.clampMin(), rq.clampMax(), 0);
            secondHighestNeed = Math.max(secondHighestNeed, Math.min(need, highestNeed));
            if (need > highestNeed) {
                highestNeed = need;
                neediestCpu = queue.cpu;
            }
        }
    }

    /** Returns the energy that the task would add on a CPU. It is negative if its clamp would slow the domain down. */
    long extraEnergy(Task task, int taskBusyTime, FairQueue queue) {
        return extraEnergy(task, taskBusyTime, queue, task.clampMin(), task.clampMax());
    }

    /** Does the same as if the task had other clamps. */
    long extraEnergy(Task task, int taskBusyTime, FairQueue queue, int clampMin, int clampMax) {
        RunQueue rq = queue.rq;
        int runnable = queue.pelt.runnable()
                + (task.cpu() == queue.cpu ? 0 : task.pelt().runnable());
        int ceiling = rq.hasClampingTasks() ? Math.max(rq.clampMax(), clampMax) : clampMax;
        int need = rq.performanceFor(
                boosted(utilizationWith(queue, task), runnable), Math.max(rq.clampMin(), clampMin), ceiling, 0);
        int othersNeed = queue.cpu == neediestCpu ? secondHighestNeed : highestNeed;
        return energy(Math.max(need, othersNeed), busyTime + taskBusyTime) - energy(highestNeed, busyTime);
    }

    private int boosted(int utilization, int runnable) {
        return runnableBoost ? Math.max(utilization, runnable) : utilization;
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
