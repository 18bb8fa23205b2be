package org.capsim.sched.cfs.internal.placement;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.RunQueue;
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
    final CpuSet cpus;
    final FairQueue[] queues;
    /** By the performance that the busiest CPU needs, the cost of the operating point that gives it. */
    private final long[] costs;

    private final boolean runnableBoost;

    // The domain without the task, as of the last survey.
    private final int[] needs;
    private int busyTime;

    private int highestNeed;
    private int secondHighestNeed;

    private PerformanceDomain(FrequencyPolicy policy, CpuSet cpus, FairState state, boolean runnableBoost) {
        this.runnableBoost = runnableBoost;
        this.cpus = cpus;
        queues = cpus.stream().mapToObj(state::queue).toArray(FairQueue[]::new);
        needs = new int[queues.length];
        costs = costsByPerformance(policy);
    }

    private static long[] costsByPerformance(FrequencyPolicy policy) {
        List<FrequencyPolicy.State> states =
                policy.states().stream().filter(state -> !state.inefficient()).toList();
        long[] costs = new long[Capacity.SCALE + 1];
        int state = 0;
        for (int performance = 0; performance < costs.length; performance++) {
            while (state < states.size() - 1 && states.get(state).performance() < performance) {
                state++;
            }
            costs[performance] = states.get(state).cost();
        }
        return costs;
    }

    /** Returns, by CPU, the performance domains of its partition. Linux lists the last first, which settles ties. */
    static PerformanceDomain[][] byCpu(Topology topology, FairState state, Settings settings) {
        boolean runnableBoost = settings.get(Tunables.RUNNABLE_BOOST);
        PerformanceDomain[][] byCpu = new PerformanceDomain[state.cpuCount()][0];
        for (RootDomain root : topology.rootDomains()) {
            List<PerformanceDomain> list = new ArrayList<>();
            for (FrequencyPolicy policy : topology.policies()) {
                if (root.energyAware() && policy.cpus().intersects(root.cpus())) {
                    list.add(
                            0,
                            new PerformanceDomain(policy, policy.cpus().and(topology.online()), state, runnableBoost));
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

    /** Takes stock of the domain as it would be if the task slept on. */
    void surveyWithout(WakingLoad task) {
        int busy = 0;
        int highest = 0;
        int secondHighest = 0;
        for (int i = 0; i < queues.length; i++) {
            RunQueue rq = queues[i].rq;
            int utilization = task.utilizationWithout(queues[i]);
            busy += rq.totalUtilization(utilization);
            int need = rq.performanceFor(
                    boosted(utilization, task.runnableWithout(queues[i])), rq.clampMin(), rq.clampMax(), 0);
            needs[i] = need;
            secondHighest = Math.max(secondHighest, Math.min(need, highest));
            highest = Math.max(highest, need);
        }
        busyTime = busy;
        highestNeed = highest;
        secondHighestNeed = secondHighest;
    }

    /**
     * Returns the energy that the task would add under some clamps on the CPU at a position. It is negative if they would
     * slow the domain down.
     */
    long extraEnergy(WakingLoad task, int position, int clampMin, int clampMax) {
        FairQueue queue = queues[position];
        RunQueue rq = queue.rq;
        int ceiling = rq.hasClampingTasks() ? Math.max(rq.clampMax(), clampMax) : clampMax;
        int need = rq.performanceFor(
                boosted(task.utilizationWith(queue), task.runnableWith(queue)),
                Math.max(rq.clampMin(), clampMin),
                ceiling,
                0);
        int othersNeed = needs[position] == highestNeed ? secondHighestNeed : highestNeed;
        return energy(Math.max(need, othersNeed), busyTime + task.busyTime) - energy(highestNeed, busyTime);
    }

    private int boosted(int utilization, int runnable) {
        return runnableBoost ? Math.max(utilization, runnable) : utilization;
    }

    /** After {@code em_cpu_energy}. */
    private long energy(int need, int busy) {
        int capacity = capacity();
        return costs[Math.min(need, capacity)] * Math.min(busy, capacity * queues.length);
    }
}
