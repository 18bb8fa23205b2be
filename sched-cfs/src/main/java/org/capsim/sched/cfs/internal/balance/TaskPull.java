package org.capsim.sched.cfs.internal.balance;

import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.FairTask;
import org.capsim.sched.cfs.internal.state.Fit;

/** Moves waiting tasks off a CPU until an imbalance is made up: {@code detach_tasks}. */
final class TaskPull {
    /** How long a task's cache stays warm, and the least idle time worth balancing for: {@code sched_migration_cost}. */
    static final long MIGRATION_COST_NS = 500_000;

    private static final int MOST_TASKS_LOOKED_AT = 32;

    /** Whether no task that was looked at may run on the destination. */
    boolean allPinned;

    boolean somePinned;

    private final Kernel kernel;
    private final Explainer why;

    /** Another CPU of the local group on which a pinned task may run, or -1. */
    private int standIn;

    TaskPull(Kernel kernel, Explainer why) {
        this.kernel = kernel;
        this.why = why;
    }

    void begin() {
        allPinned = false;
        somePinned = false;
    }

    /** Returns the number of tasks moved. If they cannot use the destination, another CPU of its group takes over. */
    int pull(FairQueue source, Attempt attempt, FairState state) {
        int limit = Math.min(MOST_TASKS_LOOKED_AT, source.rq.runnable());
        int moved = 0;
        while (true) {
            standIn = -1;
            moved += pullOnce(source, attempt, limit);
            if (standIn < 0 || attempt.imbalance <= 0) {
                return moved;
            }
            attempt.ruleOut(attempt.destination.cpu);
            attempt.destination = state.queue(standIn);
        }
    }

    private int pullOnce(FairQueue source, Attempt attempt, int limit) {
        if (source.rq.runnable() <= 1) {
            allPinned = false;
            return 0;
        }
        int moved = 0;
        for (int looked = 0; looked < limit && attempt.imbalance > 0; looked++) {
            FairTask entry = source.tasks.oldest();
            // Leaving the source idle would only turn the imbalance round.
            if (entry == null || (attempt.isIdle() && source.rq.runnable() <= 1)) {
                break;
            }
            long share = canMove(entry, attempt) ? shareOf(entry.task, source, attempt) : -1;
            if (share < 0) {
                source.tasks.touch(entry);
                continue;
            }
            why.figure("imbalance", attempt.imbalance);
            move(entry.task, source, attempt.destination, attempt.measure.rule(attempt.occasion));
            attempt.imbalance -= share;
            moved++;
            if (attempt.occasion == Occasion.NEWLY_IDLE) {
                break;
            }
        }
        return moved;
    }

    void move(Task task, FairQueue source, FairQueue destination, Rule rule) {
        if (why.wanted()) {
            note(source, "source, " + source.fit(task).words());
            note(destination, "destination, " + destination.fit(task).words());
        }
        kernel.migrate(task, why.decided(rule, task, destination.cpu));
    }

    private void note(FairQueue queue, String verdict) {
        why.candidate(queue.cpu, verdict);
        why.figure(queue.cpu, "capacity", queue.capacity());
        why.figure(queue.cpu, "tasks", queue.rq.runnable());
        why.figure(queue.cpu, "load", queue.pelt.load());
    }

    /** After {@code can_migrate_task}. */
    private boolean canMove(FairTask entry, Attempt attempt) {
        Task task = entry.task;
        if (!task.affinity().contains(attempt.destination.cpu)) {
            somePinned = true;
            if (attempt.occasion != Occasion.NEWLY_IDLE && standIn < 0) {
                standIn = allowedInLocalGroup(task, attempt);
            }
            return false;
        }
        allPinned = false;
        boolean warm =
                kernel.now() - entry.lastRan < MIGRATION_COST_NS && !entry.hasIdlePolicy() && !attempt.domain.isCore;
        return !task.isRunning() && (!warm || attempt.history.failures > attempt.domain.cacheNiceTries);
    }

    private static int allowedInLocalGroup(Task task, Attempt attempt) {
        for (FairQueue queue : attempt.domain.groups[0].queues) {
            if (attempt.includes(queue.cpu) && task.affinity().contains(queue.cpu)) {
                return queue.cpu;
            }
        }
        return -1;
    }

    /** Returns how much of the imbalance the task makes up, or -1 if moving it would not help. */
    private static long shareOf(Task task, FairQueue source, Attempt attempt) {
        return switch (attempt.measure) {
            case LOAD -> unlessTooBig(Math.max(1, task.pelt().load()), attempt);
            case UTILIZATION -> unlessTooBig(task.demand(), attempt);
            case TASKS -> 1;
            case MISFIT -> source.fit(task) == Fit.FITS ? -1 : attempt.imbalance;
        };
    }

    /** Each failure doubles the size of task that is accepted. */
    private static long unlessTooBig(long size, Attempt attempt) {
        return size >> Math.min(attempt.history.failures, Long.SIZE - 1) > attempt.imbalance ? -1 : size;
    }
}
