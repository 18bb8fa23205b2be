package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import java.util.BitSet;
import java.util.Comparator;
import org.capsim.api.fair.BalanceRule;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.Imbalance;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.realtime.RealTimeCpus;
import org.capsim.api.realtime.RealTimeRules;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleEditor;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Partition;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Clusters;

/** What WALT changes in the real-time class and in the balancer. */
final class WaltRules implements RuleChange {
    private static final String REASON =
            "This is the least loaded CPU of the smallest cluster that has room for the task and runs nothing as urgent.";

    private final Kernel kernel;
    private final RealTimeCpus realTime;
    private final WindowLoad load;
    private final WaltFit fit;
    private final Boosts boosts;
    private final Clusters clusters;
    private final Comparator<RunQueue> bestFirst;
    private int previousCpu;

    @Inject
    WaltRules(Kernel kernel, RealTimeCpus realTime, WindowLoad load, WaltFit fit, Boosts boosts) {
        this.kernel = kernel;
        this.realTime = realTime;
        this.load = load;
        this.fit = fit;
        this.boosts = boosts;
        clusters = load.clusters;
        bestFirst = Comparator.comparingInt(this::turnOfCluster)
                .thenComparingInt(load::utilization)
                .thenComparing(rq -> rq.cpu() != previousCpu)
                .thenComparingLong(RunQueue::idleExitLatencyNs)
                .thenComparingInt(rq -> load.demandInWindow(rq.cpu()));
    }

    @Override
    public void edit(RuleEditor rules) {
        rules.addFirst(
                RealTimeRules.RT_PLACEMENT,
                new CpuRule(Rule.placement("walt-rt", "rt_energy_aware_wake_cpu", REASON), this::leastLoaded));
        rules.addFirst(
                RealTimeRules.RT_PUSH,
                new CpuRule(Rule.migration("walt-rt-push", "rt_energy_aware_wake_cpu", REASON), this::leastLoaded));
        rules.swap(
                FairRules.BALANCE,
                "eas-in-charge",
                BalanceRule.stay(
                        "walt-in-charge",
                        "While every task fits, only a CPU that has just run out of work pulls, and not from a smaller cluster.",
                        this::leavesAlone));
    }

    private int leastLoaded(WakeUp wake) {
        Task task = wake.task();
        BitSet lowest = realTime.lowestFor(task);
        previousCpu = task.cpu();
        RunQueue best = null;
        for (int cpu = lowest.nextSetBit(0); cpu >= 0; cpu = lowest.nextSetBit(cpu + 1)) {
            RunQueue rq = kernel.runQueue(cpu);
            if (!fit.exceeds(load.utilization(rq) + load.demand(task), cpu, rq.capacity())
                    && (best == null || bestFirst.compare(rq, best) <= 0)) {
                best = rq;
            }
        }
        return best == null ? CpuRule.PASS : best.cpu();
    }

    private int turnOfCluster(RunQueue rq) {
        int cluster = clusters.of(rq.cpu());
        return cluster == 0 && boosts.isFull() ? clusters.count() : cluster;
    }

    private boolean leavesAlone(Imbalance groups) {

        int source = clusters.of(groups.busiest().cpus().get(0));
        boolean fromSmaller = source < clusters.of(groups.destination().cpu())
                && clusters.cpus(source).size() > 1;
        return (!groups.isNewlyIdle() || fromSmaller)
                && allFit(groups.destination().partition());
    }

    /** Mainline keeps the flag only under a governor that lets EAS run, and WALT places tasks under any. */
    private boolean allFit(Partition partition) {
        return partition.energyAware()
                ? !partition.isOverutilized()
                : partition.cpus().stream().noneMatch(fit::isOverutilized);
    }
}
