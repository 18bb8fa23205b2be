package org.capsim.sched.dl.internal;

import java.util.Arrays;
import java.util.List;
import org.capsim.api.fair.CpuChoice;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.CurrentWakeUp;
import org.capsim.api.realtime.RealTimeRules;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;

/** Keeps the earliest deadlines of a partition running, by moving those that wait. */
final class Migrations {
    private static final Rule PUSH = Rule.migration(
            "dl-push", "push_dl_task", "The task would have to wait, and this CPU has no earlier deadline.");
    private static final Rule PULL = Rule.migration(
            "dl-pull",
            "pull_dl_task",
            "This CPU's deadline task has stopped, so it takes the most urgent waiting one.");

    final DeadlinePlacement placement;

    private final Kernel kernel;
    private final Explainer why;
    private final DeadlineQueue[] queues;

    private final LaterCpuSearch search;
    private final CurrentWakeUp move;
    private final CpuChoice destinations;
    private final Runnable[] pushes;
    private final Runnable[] pulls;

    @SuppressWarnings("NullAway.Init") // It is set before the rules are asked.
    private TaskBudget pushed;

    Migrations(Kernel kernel, Explainer why, DeadlineQueue[] queues, RuleBook book) {
        this.kernel = kernel;
        this.why = why;
        this.queues = queues;

        search = new LaterCpuSearch(kernel, why, queues);
        placement = new DeadlinePlacement(kernel, why, queues, search, book);
        move = new CurrentWakeUp(kernel);
        destinations = new CpuChoice(
                book.compose(RealTimeRules.DL_PUSH, List.of(new CpuRule(PUSH, it -> search.find(pushed)))));
        pushes = new Runnable[queues.length];
        pulls = new Runnable[queues.length];
        Arrays.setAll(pushes, cpu -> () -> pushAll(queues[cpu]));
        Arrays.setAll(pulls, cpu -> () -> pull(queues[cpu]));
    }

    /** Between equal deadlines, the running task gives way only if it can go elsewhere and the newcomer cannot. */
    boolean preempts(DeadlineQueue queue, Budget budget, TaskBudget running) {
        if (budget.deadline != running.deadline || !(budget instanceof TaskBudget newcomer)) {
            return budget.deadline < running.deadline;
        }
        return !queue.rq.needsReschedule()
                && search.canRunAtOnceSomewhere(running)
                && !search.canRunAtOnceSomewhere(newcomer);
    }

    /** A timer has made a budget ready. */
    void becameReady(DeadlineQueue queue, Budget budget) {
        TaskBudget running = queue.running;
        if (running == null || preempts(queue, budget, running)) {
            queue.rq.reschedule();
        }
        push(queue);
    }

    void pushSoon(DeadlineQueue queue) {
        if (queue.firstMovable() != null) {
            queue.rq.defer(pushes[queue.cpu]);
        }
    }

    void pullSoon(DeadlineQueue queue) {
        if (queue.partition.hasMovable()) {
            queue.rq.defer(pulls[queue.cpu]);
        }
    }

    void pushAll(DeadlineQueue source) {
        boolean moved = true;
        while (moved) {
            moved = push(source);
        }
    }

    private boolean push(DeadlineQueue source) {
        TaskBudget budget = source.firstMovable();
        if (budget == null) {
            return false;
        }
        TaskBudget running = source.running;
        if (running != null
                && budget.deadline < running.deadline
                && running.task.affinity().size() > 1) {
            source.rq.reschedule();
            return false;
        }
        pushed = budget;
        move.begin(budget.task);
        int target = destinations.decideMove(move, why);
        if (target == CpuRule.PASS) {
            return false;
        }
        kernel.migrate(budget.task, target);
        return true;
    }

    /** As in Linux, a pull pays no heed to capacity. */
    void pull(DeadlineQueue destination) {
        PartitionIndex index = destination.partition;
        long toBeat = destination.earliest();
        for (int cpu = index.nextWithMovableBefore(toBeat, 0);
                cpu >= 0;
                cpu = index.nextWithMovableBefore(toBeat, cpu + 1)) {
            DeadlineQueue source = queues[cpu];
            TaskBudget budget =
                    source != destination && source.size() > 1 ? source.firstMovableTo(destination.cpu) : null;
            if (budget == null || budget.deadline >= toBeat) {
                continue;
            }
            // If the waiting task is the more urgent of the two, its own CPU is about to switch to it anyway.
            TaskBudget ahead = source.running;
            if (ahead == null || ahead.deadline <= budget.deadline) {
                kernel.migrate(budget.task, why.decided(PULL, budget.task, destination.cpu));
                toBeat = budget.deadline;
            }
        }
    }
}
