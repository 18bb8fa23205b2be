package org.capsim.sched.cfs.internal.placement;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.RootDomain;
import org.capsim.api.topology.Topology;
import org.capsim.sched.cfs.internal.state.FairState;

/**
 * CPUs that share a clock, and the energy that they would use with a waking task on one of them: {@code
 * compute_energy}. The busiest CPU sets the frequency, and so the cost of all the work in the domain.
 */
final class PerformanceDomain {
    final CpuSet cpus;
    final Candidate first;
    /** By the performance that the busiest CPU needs, the cost of the operating point that gives it. */
    private final long[] costs;

    private final LoadSignal signal;

    /** Older kernels divide each estimate by the capacity, and the rounding then settles ties between equal domains by chance. */
    private final int energyShift;

    // The domain without the task, as of the last survey.

    private int busyTime;

    private int highestNeed;
    private int secondHighestNeed;
    private int capacity;
    private long baseEnergy;

    private PerformanceDomain(FrequencyPolicy policy, CpuSet cpus, FairState state, WakeUp wake, int energyShift) {
        this.energyShift = energyShift;
        signal = state.signal;
        this.cpus = cpus;
        Candidate chain = null;
        for (int i = cpus.size() - 1; i >= 0; i--) {
            chain = new Candidate(wake, state.queue(cpus.get(i)), chain);
        }
        first = Objects.requireNonNull(chain);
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
    static PerformanceDomain[][] byCpu(Topology topology, FairState state, WakeUp wake, Settings settings) {
        int energyShift = settings.get(Tunables.ENERGY_COST_BASIS).equals("frequency") ? Capacity.SHIFT : 0;
        PerformanceDomain[][] byCpu = new PerformanceDomain[state.cpuCount()][0];
        for (RootDomain root : topology.rootDomains()) {
            List<PerformanceDomain> list = new ArrayList<>();
            for (FrequencyPolicy policy : topology.policies()) {
                if (root.energyAware() && policy.cpus().intersects(root.cpus())) {
                    list.add(
                            0,
                            new PerformanceDomain(
                                    policy, policy.cpus().and(topology.online()), state, wake, energyShift));
                }
            }
            PerformanceDomain[] shared = list.toArray(PerformanceDomain[]::new);
            root.cpus().stream().forEach(cpu -> byCpu[cpu] = shared);
        }
        return byCpu;
    }

    /** Returns the capacity of each CPU under the present cap. */
    int capacity() {
        return first.rq.cappedCapacity();
    }

    /** Takes stock of the domain as it would be if the task slept on. Its candidates must have read their CPUs. */
    void survey(Task task) {
        int busy = 0;
        int highest = 0;
        int secondHighest = 0;
        for (Candidate cpu = first; cpu != null; cpu = cpu.next) {
            RunQueue rq = cpu.rq;
            busy += rq.totalUtilization(signal.utilizationWithout(rq, task));
            int need = rq.performanceFor(signal.frequencyUtilizationWithout(rq, task));
            cpu.need = need;
            secondHighest = Math.max(secondHighest, Math.min(need, highest));
            highest = Math.max(highest, need);
        }
        capacity = capacity();
        busyTime = busy;
        highestNeed = highest;
        secondHighestNeed = secondHighest;
        baseEnergy = energy(highest, busy);
    }

    /** Returns the energy that the task would add on a CPU under some clamps. It is negative if they would slow the domain down. */
    long extraEnergy(int taskBusyTime, Candidate cpu, int clampMin, int clampMax) {
        RunQueue rq = cpu.rq;
        int utilization = signal.frequencyUtilizationWith(rq, cpu.task());
        int ceiling = rq.hasClampingTasks() ? Math.max(rq.clampMax(), clampMax) : clampMax;
        int need = rq.performanceFor(utilization, Math.max(rq.clampMin(), clampMin), ceiling, 0);
        int othersNeed = cpu.need == highestNeed ? secondHighestNeed : highestNeed;
        return energy(Math.max(need, othersNeed), busyTime + taskBusyTime) - baseEnergy;
    }

    /** After {@code em_cpu_energy}. */
    private long energy(int need, int busy) {
        return (costs[Math.min(need, capacity)] * Math.min(busy, capacity * cpus.size())) >> energyShift;
    }
}
