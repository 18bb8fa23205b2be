package org.capsim.sched.cfs.internal.balance;

import java.util.List;
import org.capsim.api.fair.BalanceRule.Measure;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.Pull;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.Veto;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.rules.Vetoes;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.Fit;
import org.capsim.sched.cfs.internal.state.FitCauses;
import org.capsim.sched.cfs.internal.tree.FairTask;

/** Moves waiting tasks off a CPU until an imbalance is made up: {@code detach_tasks}. */
final class TaskPull {
    private static final int LIGHT_LOAD = 16;

    private final Kernel kernel;
    private final Explainer why;
    private final FairState state;
    private final BalanceTuning tuning;
    private final BalanceAttempt attempt;
    private final Vetoes<Pull> vetoes;

    /** Another CPU of the local group on which a pinned task may run, or -1. */
    private int standIn;

    TaskPull(
            BalanceAttempt attempt,
            Kernel kernel,
            Explainer why,
            FairState state,
            BalanceTuning tuning,
            RuleBook book) {
        this.attempt = attempt;
        this.kernel = kernel;
        this.why = why;
        this.state = state;
        this.tuning = tuning;
        vetoes = new Vetoes<>(book.compose(
                FairRules.PULL_VETO,
                List.of(
                        new Veto<>(
                                "warm-cache",
                                "The task's cache is warm, and balancing has not yet failed often.",
                                pull -> isWarm(attempt.candidate)
                                        && attempt.history.failures <= attempt.domain.cacheNiceTries),
                        new Veto<>(
                                "ineligible",
                                "With pull_prefers_eligible, the task has had more than its share and would have to wait, and balancing has not yet failed.",
                                pull -> tuning.prefersEligible()
                                        && attempt.history.failures == 0
                                        && attempt.candidate.wouldWaitOn(
                                                attempt.destination.cpu, attempt.destination.root)),
                        new Veto<>(
                                "asleep",
                                "With balancer_sees_delayed=0, the task is only kept queued while asleep, and it is not load that is to be moved.",
                                pull -> pull.task().isRetained()
                                        && !attempt.source.balancesRetained()
                                        && attempt.measure != Measure.LOAD),
                        new Veto<>(
                                "too-big",
                                "The task is bigger than the imbalance; each failure doubles the size that is accepted.",
                                pull -> shareOf(attempt.candidate) >> doublings() > attempt.imbalance),
                        new Veto<>(
                                "too-light",
                                "With LB_MIN, the task has next to no load.",
                                pull -> tuning.skipsLightTasks()
                                        && attempt.measure == Measure.LOAD
                                        && attempt.candidate.load() < LIGHT_LOAD
                                        && attempt.history.failures == 0),
                        new Veto<>(
                                "not-the-misfit",
                                "A misfit is wanted, and this task fits its CPU.",
                                pull -> attempt.measure == Measure.MISFIT
                                        && !attempt.source.isOutgrownBy(pull.task())))));
    }

    private int doublings() {
        return attempt.measure == Measure.UTILIZATION && !tuning.failuresRelaxUtilization()
                ? 0
                : Math.min(attempt.history.failures, Long.SIZE - 1);
    }

    private boolean isWarm(FairTask entry) {
        boolean runsSoon = tuning.favouredAreHot() && entry.isFavoured() && attempt.destination.rq.runnable() > 0;
        return (runsSoon || kernel.now() - entry.lastRan < tuning.migrationCostNs())
                && !entry.isIdle()
                && !attempt.domain.isCore;
    }

    /** Returns how much of the imbalance a task makes up. */
    private long shareOf(FairTask entry) {
        return switch (attempt.measure) {
            case LOAD -> Math.max(1, entry.load());
            case UTILIZATION -> entry.task.demand();
            case TASKS -> 1;
            case MISFIT -> attempt.imbalance;
        };
    }

    /** Returns the number of tasks moved. If they cannot use the destination, another CPU of its group takes over. */
    int pull() {
        int limit = Math.min(tuning.mostTasksLookedAt(), attempt.source.rq.runnable());
        int moved = 0;
        while (true) {
            standIn = -1;
            moved += pullOnce(attempt.source, limit);
            if (standIn < 0 || attempt.imbalance <= 0) {
                return moved;
            }
            attempt.ruleOut(attempt.destination.cpu);
            attempt.destination = state.queue(standIn);
        }
    }

    private int pullOnce(FairQueue source, int limit) {
        if (source.rq.runnable() <= 1) {
            attempt.allPinned = false;
            return 0;
        }
        int moved = 0;
        for (int looked = 0; looked < limit && attempt.imbalance > 0; looked++) {
            FairTask entry = source.tasks.oldest();
            // Leaving the source idle would only turn the imbalance round.
            if (entry == null || (attempt.isIdle() && source.rq.runnable() <= 1)) {
                break;
            }
            attempt.candidate = entry;
            if (!isFreeToMove(entry) || !vetoes.allow(attempt)) {
                source.tasks.touch(entry);
                continue;
            }
            why.figure("imbalance", attempt.imbalance);
            attempt.imbalance -= shareOf(entry);
            move(entry.task, source, attempt.destination, attempt.ground, attempt.measure == Measure.MISFIT);
            moved++;
            if (attempt.idleType == CpuIdleType.NEWLY_IDLE) {
                break;
            }
        }
        return moved;
    }

    /** No rule can make a task move that is throttled, pinned or running. Pinned ones are noted for the attempt. */
    private boolean isFreeToMove(FairTask entry) {
        if (isThrottled(entry, attempt.destination)) {
            return false;
        }
        if (entry.task.affinity().contains(attempt.destination.cpu)) {
            attempt.allPinned = false;
            return !entry.task.isRunning();
        }
        attempt.somePinned = true;
        if (attempt.idleType != CpuIdleType.NEWLY_IDLE && standIn < 0) {
            standIn = allowedInLocalGroup(entry.task);
        }
        return false;
    }

    static boolean isThrottled(FairTask entry, FairQueue destination) {
        return entry.isHeldBack() || entry.isThrottledOn(destination.cpu);
    }

    private int allowedInLocalGroup(Task task) {
        for (FairQueue queue : attempt.domain.ownGroup.queues) {
            if (attempt.includes(queue.cpu) && task.affinity().contains(queue.cpu)) {
                return queue.cpu;
            }
        }
        return -1;
    }

    void move(Task task, FairQueue source, FairQueue destination, Rule rule, boolean asMisfit) {
        if (why.wanted()) {
            if (asMisfit && source.fit(task) != Fit.FITS) {
                FitCauses.note(task, source, why);
            }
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
}
