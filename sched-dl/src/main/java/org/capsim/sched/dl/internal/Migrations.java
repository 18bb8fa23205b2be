package org.capsim.sched.dl.internal;

import java.util.Arrays;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;

/** Keeps the earliest deadlines of a partition running: where a task wakes, and where waiting ones are moved. */
final class Migrations {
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
    private static final Rule PUSH = Rule.migration(
            "dl-push", "push_dl_task", "The task would have to wait, and this CPU has no earlier deadline.");
    private static final Rule PULL = Rule.migration(
            "dl-pull",
            "pull_dl_task",
            "This CPU's deadline task has stopped, so it takes the most urgent waiting one.");

    private final Kernel kernel;
    private final Explainer why;
    private final DeadlineQueue[] queues;

    private final LaterCpuSearch search;
    private final Runnable[] pushes;
    private final Runnable[] pulls;

    Migrations(Kernel kernel, Explainer why, DeadlineQueue[] queues) {
        this.kernel = kernel;
        this.why = why;
        this.queues = queues;

        search = new LaterCpuSearch(kernel, why, queues);
        pushes = new Runnable[queues.length];
        pulls = new Runnable[queues.length];
        Arrays.setAll(pushes, cpu -> () -> pushAll(queues[cpu]));
        Arrays.setAll(pulls, cpu -> () -> pull(queues[cpu]));
    }

    private static Rule placement(String name, String reason) {
        return Rule.placement(name, "select_task_rq_dl", reason);
    }

    /** Whether a task should go elsewhere rather than wait for, or displace, what a CPU runs. */
    boolean isTaken(DeadlineQueue queue, TaskBudget budget) {
        TaskBudget running = queue.running;
        return running != null
                && (running.deadline <= budget.deadline
                        || running.task.affinity().size() == 1);
    }

    /** As in Linux, the deadline is still that of the task's last period; a push mends the choice if need be. */
    int select(TaskBudget budget) {
        Task task = budget.task;
        if (!isTaken(queues[task.cpu()], budget) && search.fits(budget, task.cpu())) {
            why.figure("needed_capacity", budget.density);
            return why.decided(STAYS, task, task.cpu());
        }
        int target = search.find(budget);
        return target < 0
                ? why.decided(NOWHERE, task, task.cpu())
                : why.decided(search.fits(budget, target) ? FITS : FALLBACK, task, target);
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
        int target = search.find(budget);
        if (target < 0 || target == source.cpu) {
            why.discard();
            return false;
        }
        kernel.migrate(budget.task, why.decided(PUSH, budget.task, target));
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
