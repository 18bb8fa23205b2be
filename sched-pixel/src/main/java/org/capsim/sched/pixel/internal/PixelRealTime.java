package org.capsim.sched.pixel.internal;

import jakarta.inject.Inject;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.event.Cause;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.FairCpus;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.realtime.RealTimeCpus;
import org.capsim.api.realtime.RealTimeRules;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleEditor;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Clusters;

/** Places a real-time task where it disturbs least, among the CPUs that run the least urgent work: {@code rvh_select_task_rq_rt_pixel_mod}. */
final class PixelRealTime implements RuleChange {
    private final Kernel kernel;
    private final RealTimeCpus realTime;
    private final FairCpus fair;
    private final PixelFit fit;
    private final VendorGroups groups;
    private final Explainer why;
    private final Clusters clusters;
    private final Comparator<RunQueue> bestFirst;

    @SuppressWarnings("NullAway.Init") // It is set before each use.
    private Task task;

    @Inject
    PixelRealTime(
            Kernel kernel, RealTimeCpus realTime, FairCpus fair, PixelFit fit, VendorGroups groups, Explainer why) {
        this.kernel = kernel;
        this.realTime = realTime;
        this.fair = fair;
        this.fit = fit;
        this.groups = groups;
        this.why = why;
        clusters = new Clusters(kernel.topology());
        bestFirst = Comparator.comparingInt((RunQueue rq) -> !fits(rq) ? 2 : wouldOverload(rq) ? 1 : 0)
                .thenComparing(rq -> !isAwakeWithMinorWork(rq))
                .thenComparingInt(PixelFit::importance)
                .thenComparingInt(rq -> fair.isAvailable(rq.cpu()) ? 0 : utilization(rq))
                .thenComparingLong(RunQueue::idleExitLatencyNs)
                .thenComparingInt(RunQueue::capacity)
                .thenComparing(rq -> rq.cpu() != task.cpu());
    }

    @Override
    public void edit(RuleEditor rules) {
        rules.replaceAll(
                RealTimeRules.RT_PLACEMENT,
                List.of(
                        new CpuRule(
                                rule(
                                        "pixel-rt-sync",
                                        "The waker is real-time too and is about to sleep, so the task takes over its CPU."),
                                this::wakersCpu),
                        new CpuRule(
                                rule(
                                        "pixel-rt",
                                        "Of the CPUs that fit the task, this one has the least important work, and then the least of it."),
                                this::leastDisturbed)));
    }

    private static Rule rule(String name, String reason) {
        return Rule.placement(name, "rvh_select_task_rq_rt_pixel_mod", reason);
    }

    private int wakersCpu(WakeUp wake) {
        task = wake.task();
        RunQueue rq = wake.waker();
        Task waker = rq.current();

        return wake.isSynchronous()
                        && waker != null
                        && waker.policy().isRealTime()
                        && rq.runnable() - fair.tasks(rq.cpu()).size() == 1
                        && task.affinity().contains(rq.cpu())
                        && fits(rq)
                ? rq.cpu()
                : CpuRule.PASS;
    }

    private int leastDisturbed(WakeUp wake) {
        task = wake.task();
        BitSet lowest = realTime.lowestFor(task);
        RunQueue best = null;
        for (int cpu = lowest.nextSetBit(0); cpu >= 0; cpu = lowest.nextSetBit(cpu + 1)) {
            RunQueue rq = kernel.runQueue(cpu);
            why.candidate(cpu, fits(rq) ? "fits" : "too small");
            why.figure(cpu, "importance", PixelFit.importance(rq));
            best = best == null || bestFirst.compare(rq, best) <= 0 ? rq : best;
        }
        if (best != null && why.wanted() && !fit.holds(task.clampMin(), clusters.capacity(0))) {
            why.cause(Cause.clampMinOf(task));
        }
        return best == null ? CpuRule.PASS : best.cpu();
    }

    private boolean fits(RunQueue rq) {
        int cluster = clusters.of(rq.cpu());
        return cluster == clusters.count() - 1
                || (!(cluster == 0 && groups.prefersHighCapacity(task))
                        && fit.holds(task.clampMin(), rq.cappedCapacity()));
    }

    private boolean wouldOverload(RunQueue rq) {
        return fit.withMargin(Math.max(utilization(rq), Math.max(rq.clampMin(), task.clampMin())))
                > rq.cappedCapacity();
    }

    private static boolean isAwakeWithMinorWork(RunQueue rq) {
        return !rq.isIdle() && PixelFit.importance(rq) < Capacity.SCALE;
    }

    private int utilization(RunQueue rq) {
        return fair.utilization(rq.cpu()) + rq.otherUtilization();
    }
}
