package org.capsim.sched.rt.internal;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Cause;
import org.capsim.api.fair.CpuChoice;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.CurrentWakeUp;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.realtime.RealTimeRules;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** Chooses the CPU of a real-time task that wakes: {@code select_task_rq_rt}. */
final class RtPlacement {
    private static final Rule STAYS = rule(
            "rt-previous",
            "The task's previous CPU is big enough for its uclamp.min and runs nothing that it must wait for.");
    private static final Rule LOWEST = rule(
            "rt-lowest",
            "The previous CPU is taken; this one runs the least urgent work of those that reach the task's uclamp.min.");
    private static final Rule FITNESS = rule(
            "rt-capacity",
            "The previous CPU is below the task's uclamp.min; this one reaches it and runs less urgent work.");
    private static final Rule PRIORITY = rule(
            "rt-fallback",
            "Every CPU that reaches the task's uclamp.min is taken, so it runs at once on a smaller one.");
    private static final Rule NOWHERE =
            rule("rt-wait", "Every CPU runs work that is at least as urgent, so the task waits on its previous one.");

    private static final int NOT_SEARCHED = -2;

    private final RtQueue[] queues;
    private final LowestCpuSearch search;
    private final Explainer why;
    private final CurrentWakeUp wake;
    private final CpuChoice rules;
    private final ObjIntConsumer<WakeUp> causes = this::noteCauses;

    // Of the wake-up that is being placed.
    private boolean taken;
    private int lowest;

    RtPlacement(Kernel kernel, RtQueue[] queues, LowestCpuSearch search, Explainer why, RuleBook book) {
        this.queues = queues;
        this.search = search;
        this.why = why;
        wake = new CurrentWakeUp(kernel);
        rules = new CpuChoice(book.compose(
                RealTimeRules.RT_PLACEMENT,
                List.of(
                        new CpuRule(
                                STAYS,
                                it -> !taken && fitsPrevious(it.task())
                                        ? it.task().cpu()
                                        : CpuRule.PASS),
                        new CpuRule(
                                LOWEST,
                                it -> taken || fitsPrevious(it.task()) ? lowestIfItFits(it.task()) : CpuRule.PASS),
                        new CpuRule(FITNESS, it -> fitsPrevious(it.task()) ? CpuRule.PASS : lowestIfItFits(it.task())),
                        new CpuRule(
                                PRIORITY,
                                it -> lowest(it.task()) < 0
                                        ? CpuRule.PASS
                                        : taken ? lowest : it.task().cpu()))));
    }

    private static Rule rule(String name, String reason) {
        return Rule.placement(name, "select_task_rq_rt", reason);
    }

    /** Whether a task should go elsewhere rather than wait for, or displace, what a CPU runs. */
    static boolean isTaken(RunQueue rq, Task task) {
        Task current = rq.current();
        return current != null
                && current.prio() <= RtQueue.NO_PRIO
                && (current.prio() <= task.prio() || current.affinity().size() == 1);
    }

    int select(Task task) {
        int previous = task.cpu();
        Task current = queues[previous].rq.current();
        // A deadline task on the CPU is noticed only after the wake-up, by a push.
        taken = isTaken(queues[previous].rq, task) && current != null && current.prio() >= 0;
        lowest = NOT_SEARCHED;
        wake.begin(task);
        int chosen = rules.decide(wake, why, causes);
        if (chosen == CpuRule.PASS && why.wanted()) {
            noteCauses(wake, previous);
        }
        return chosen != CpuRule.PASS ? chosen : why.decided(NOWHERE, task, previous);
    }

    private boolean fitsPrevious(Task task) {
        return search.fits(task, task.cpu());
    }

    /** A search moves the turn among equal CPUs on, so there is at most one. */
    private int lowest(Task task) {
        if (lowest == NOT_SEARCHED) {
            lowest = search.find(task);
        }
        return lowest;
    }

    private int lowestIfItFits(Task task) {
        return lowest(task) >= 0 && search.fits(task, lowest) ? lowest : CpuRule.PASS;
    }

    /** Names what has kept the task off its previous CPU or, if it gets no CPU that fits, off one that would. */
    private void noteCauses(WakeUp placed, int chosen) {
        Task task = placed.task();
        if (lowest == NOT_SEARCHED) {
            return;
        }
        int target = lowest;
        int previous = task.cpu();
        if (target >= 0 && search.fits(task, target)) {
            why.cause(taken ? crowding(previous) : Cause.clampMinOf(task));
            return;
        }
        CpuSet fitting = CpuSet.of(queues[previous].rq.partition().cpus().stream()
                .filter(cpu -> target < 0 || search.fits(task, cpu))
                .toArray());
        fitting.without(task.affinity()).stream()
                .filter(cpu -> queues[cpu].highestPrio() > task.prio())
                .findFirst()
                .ifPresent(cpu -> why.cause(Cause.affinityOf(task, cpu)));
        fitting.and(task.affinity()).stream()
                .filter(cpu -> queues[cpu].rq.current() != null)
                .findFirst()
                .ifPresent(cpu -> why.cause(crowding(cpu)));
    }

    private Cause crowding(int cpu) {
        return new Cause(Cause.Kind.CROWDING, queues[cpu].rq.current(), "", cpu);
    }
}
