package org.capsim.sched.android.internal;

import jakarta.inject.Inject;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.event.Cause;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.FairCpus;
import org.capsim.api.fair.FairRules;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleEditor;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** Lets a latency-sensitive task skip the weighing of energy. */
final class LatencySensitive implements RuleChange {
    static final Option<Boolean> FLAG = Option.flag(
                    "cpu.uclamp.latency_sensitive",
                    false,
                    "In Android's kernel 5.10, has EAS put a task on an idle CPU whatever that costs.")
            .per(Option.Scope.TASK)
            .inLinux("the cgroup file cpu.uclamp.latency_sensitive");

    private static final Rule IDLE = Rule.placement(
            "latency-idle",
            "find_energy_efficient_cpu",
            "The task is latency-sensitive, so it takes an idle CPU that it fits: the biggest if it is boosted, and else the smallest.");
    private static final Rule ROOMIEST = Rule.placement(
            "latency-roomiest",
            "find_energy_efficient_cpu",
            "The task is latency-sensitive and fits no idle CPU, so it takes the one with the most room.");

    private final Kernel kernel;
    private final LoadSignal signal;
    private final FairCpus fair;
    private final Explainer why;
    private final long usablePercent;

    @Inject
    LatencySensitive(Kernel kernel, LoadSignal signal, FairCpus fair, Explainer why, Settings settings) {
        this.kernel = kernel;
        this.signal = signal;
        this.fair = fair;
        this.why = why;
        usablePercent = 100 - settings.get(Tunables.FIT_MARGIN);
    }

    @Override
    public void edit(RuleEditor rules) {
        rules.addLast(FairRules.ENERGY_SHORTCUT, new CpuRule(IDLE, wake -> best(wake.task(), true)));
        rules.addLast(FairRules.ENERGY_SHORTCUT, new CpuRule(ROOMIEST, wake -> best(wake.task(), false)));
    }

    private int best(Task task, boolean idle) {
        if (!task.setting(FLAG)) {
            return CpuRule.PASS;
        }
        int best = CpuRule.PASS;
        long bestScore = Long.MIN_VALUE;
        CpuSet cpus = kernel.thisCpu().partition().cpus();
        for (int i = 0; i < cpus.size(); i++) {
            RunQueue rq = kernel.runQueue(cpus.get(i));
            if (task.affinity().contains(rq.cpu()) && rq.isIdle() == idle && fits(task, rq)) {
                long score = idle ? idleScore(task, rq) : fair.capacity(rq.cpu()) - signal.utilizationWith(rq, task);
                best = score >= bestScore ? rq.cpu() : best;
                bestScore = Math.max(score, bestScore);
            }
        }
        if (best != CpuRule.PASS && why.wanted()) {
            why.cause(new Cause(Cause.Kind.OTHER, task, FLAG.name(), 0));
        }
        return best;
    }

    /** The size decides, and then the exit latency. */
    private static long idleScore(Task task, RunQueue rq) {
        return ((long) (task.clampMin() > 0 ? rq.capacity() : -rq.capacity()) << Integer.SIZE) - rq.idleExitLatencyNs();
    }

    private boolean fits(Task task, RunQueue rq) {
        int ceiling = rq.hasClampingTasks() ? Math.max(rq.clampMax(), task.clampMax()) : task.clampMax();
        int floor = Math.max(rq.clampMin(), task.clampMin());
        return Math.max(floor, Math.min(signal.utilizationWith(rq, task), ceiling)) * 100L
                < fair.capacity(rq.cpu()) * usablePercent;
    }
}
