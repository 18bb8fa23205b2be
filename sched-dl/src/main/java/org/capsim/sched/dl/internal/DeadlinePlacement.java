package org.capsim.sched.dl.internal;

import java.util.List;
import org.capsim.api.fair.CpuChoice;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.CurrentWakeUp;
import org.capsim.api.realtime.RealTimeRules;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;

/** Chooses the CPU of a deadline task that wakes: {@code select_task_rq_dl}. */
final class DeadlinePlacement {
    private static final Rule STAYS = placement(
            "dl-previous", "The task's previous CPU is big enough for its bandwidth and runs no earlier deadline.");
    private static final Rule FITS = placement(
            "dl-later",
            "The previous CPU is taken or too small; this one fits the task's bandwidth and has no earlier deadline.");
    private static final Rule FALLBACK = placement(
            "dl-fallback",
            "No free CPU fits the task's bandwidth, so it takes the biggest free one, or else the one with the latest deadline.");
    private static final Rule NOWHERE =
            placement("dl-wait", "No CPU has a later deadline, so the task stays on its previous one.");
    private static final int NOT_SEARCHED = -2;

    private final Explainer why;
    private final DeadlineQueue[] queues;
    private final LaterCpuSearch search;
    private final CurrentWakeUp wake;
    private final CpuChoice rules;

    @SuppressWarnings("NullAway.Init") // It is set before the rules are asked.
    private TaskBudget budget;

    private int later;

    DeadlinePlacement(Kernel kernel, Explainer why, DeadlineQueue[] queues, LaterCpuSearch search, RuleBook book) {
        this.why = why;
        this.queues = queues;
        this.search = search;
        wake = new CurrentWakeUp(kernel);
        rules = new CpuChoice(book.compose(
                RealTimeRules.DL_PLACEMENT,
                List.of(
                        new CpuRule(STAYS, it -> ifFreeAndFitting(it.task().cpu())),
                        new CpuRule(FITS, it -> later() >= 0 && search.fits(budget, later) ? later : CpuRule.PASS),
                        new CpuRule(FALLBACK, it -> later()))));
    }

    private static Rule placement(String name, String reason) {
        return Rule.placement(name, "select_task_rq_dl", reason);
    }

    /** Whether a task should go elsewhere rather than wait for, or displace, what a CPU runs. */
    static boolean isTaken(DeadlineQueue queue, TaskBudget budget) {
        TaskBudget running = queue.running;
        return running != null
                && (running.deadline <= budget.deadline
                        || running.task.affinity().size() == 1);
    }

    /** As in Linux, the deadline is still that of the task's last period; a push mends the choice if need be. */
    int select(TaskBudget waking) {
        budget = waking;
        later = NOT_SEARCHED;
        wake.begin(waking.task);
        int chosen = rules.decide(wake, why, (placed, cpu) -> {});
        return chosen != CpuRule.PASS ? chosen : why.decided(NOWHERE, waking.task, waking.task.cpu());
    }

    private int ifFreeAndFitting(int cpu) {
        if (isTaken(queues[cpu], budget) || !search.fits(budget, cpu)) {
            return CpuRule.PASS;
        }
        why.figure("needed_capacity", budget.density);
        return cpu;
    }

    /** A search moves the turn among equal CPUs on, so there is at most one. */
    private int later() {
        if (later == NOT_SEARCHED) {
            later = search.find(budget);
        }
        return later;
    }
}
