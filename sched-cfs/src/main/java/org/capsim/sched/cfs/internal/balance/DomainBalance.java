package org.capsim.sched.cfs.internal.balance;

import org.capsim.api.CpuSet;
import org.capsim.api.fair.BalanceRule;
import org.capsim.api.fair.BalanceRule.Measure;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.GroupLoad;
import org.capsim.sched.cfs.internal.state.GroupStates;
import org.jspecify.annotations.Nullable;

/**
 * Lets one CPU pull work from the other groups of one domain. An attempt is a series of questions, each answered by a
 * rule list: whose turn it is, which group is the busiest, how much should move, from which CPU, which tasks, and
 * whether to stop a running one. How it ends sets the pace of later attempts. Linux has this in {@code sched_balance_rq}.
 */
final class DomainBalance {
    /** How an attempt ended. */
    enum Outcome {
        MOVED,
        /** There was nothing to mend, or affinities forbid it. */
        BALANCED,
        /** There was an imbalance, but no waiting task could move. */
        FRUITLESS,
        /** Only the running task would do, and it may not use this CPU. */
        RUNNING_TASK_PINNED,
        /** Another CPU of the group balances this domain, and those above it. */
        NOT_ITS_TURN
    }

    private final Kernel kernel;
    private final BalanceAttempt attempt;
    private final boolean misfitsSetPace;
    private final DomainHistory[] histories;
    private final ShouldBalance shouldBalance;
    private final DomainStats stats;
    private final ImbalanceRules imbalances;
    private final BusiestCpu sources;
    private final TaskPull pull;
    private final ActiveBalance active;

    DomainBalance(
            Kernel kernel,
            Explainer why,
            FairState state,
            Domains domains,
            GroupStates states,
            BalanceTuning tuning,
            RuleBook book) {
        this.kernel = kernel;
        attempt = new BalanceAttempt(states);
        misfitsSetPace = tuning.misfitsSetPace();
        histories = domains.all().stream()
                .map(domain -> new DomainHistory(domain, kernel))
                .toArray(DomainHistory[]::new);
        shouldBalance = new ShouldBalance(kernel, domains, book);
        stats = new DomainStats(
                kernel,
                state,
                domains,
                new GroupLoad(states, attempt.local),
                new BusiestGroup(attempt, domains, tuning, book));
        imbalances = new ImbalanceRules(tuning, book);
        sources = new BusiestCpu(domains, book);
        pull = new TaskPull(attempt, kernel, why, state, tuning, book);
        active = new ActiveBalance(state, domains, pull, histories, book);
    }

    DomainHistory history(Domain domain) {
        return histories[domain.index];
    }

    Outcome balance(FairQueue puller, Domain domain, CpuIdleType idleType) {
        attempt.begin(puller, domain, histories[domain.index], idleType);
        CpuSet paused = kernel.pausedCpus();
        for (int i = 0; i < paused.size(); i++) {
            attempt.ruleOut(paused.get(i));
        }
        Outcome outcome = tryNextSource(puller);
        while (outcome == null) {
            attempt.ruleOut(attempt.source.cpu);
            outcome = hasOtherSources() ? tryNextSource(puller) : Outcome.BALANCED;
        }
        setPace(outcome);
        return outcome;
    }

    /** Returns null if all the tasks of the source are pinned there. */
    private @Nullable Outcome tryNextSource(FairQueue puller) {
        if (!shouldBalance.holdsFor(attempt)) {
            return Outcome.NOT_ITS_TURN;
        }
        if (!stats.findBusiest(attempt) || !imbalances.make(attempt) || !sources.find(attempt)) {
            return Outcome.BALANCED;
        }
        attempt.allPinned = true;
        if (attempt.source.rq.runnable() <= 1) {
            return stopRunningTask(puller);
        }
        int moved = pull.pull();
        if (attempt.somePinned && attempt.imbalance > 0) {
            tellParent(true);
        }
        if (moved > 0) {
            return Outcome.MOVED;
        }
        return attempt.allPinned ? null : stopRunningTask(puller);
    }

    private boolean hasOtherSources() {
        CpuSet cpus = attempt.domain.cpus;
        for (int i = 0; i < cpus.size(); i++) {
            if (attempt.includes(cpus.get(i)) && !attempt.domain.ownGroup.cpus.contains(cpus.get(i))) {
                return true;
            }
        }
        return false;
    }

    private Outcome stopRunningTask(FairQueue puller) {
        attempt.history.failures += isRoutine() ? 1 : 0;
        Rule ground = active.groundFor(attempt);
        if (ground == null) {
            return Outcome.FRUITLESS;
        }
        Task running = attempt.source.rq.current();
        if (running == null || !running.affinity().contains(puller.cpu)) {
            return Outcome.RUNNING_TASK_PINNED;
        }
        active.request(attempt.source, puller, ground, attempt.measure == BalanceRule.Measure.MISFIT);
        return Outcome.FRUITLESS;
    }

    /** An imbalance brings the next attempt closer, and its absence puts it off. */
    private void setPace(Outcome outcome) {
        DomainHistory history = attempt.history;
        boolean balanced = outcome == Outcome.BALANCED || outcome == Outcome.NOT_ITS_TURN;
        if (balanced || outcome == Outcome.MOVED) {
            history.failures = 0;
        }
        if (balanced && !attempt.allPinned) {
            tellParent(false);
        }
        if (outcome == Outcome.MOVED || outcome == Outcome.FRUITLESS) {
            history.hurry();
        } else if (isRoutine()) {
            history.backOff(attempt.allPinned);
        }
    }

    private void tellParent(boolean blockedByAffinity) {
        Domain parent = attempt.domain.parent();
        if (parent != null) {
            parent.ownGroup.blockedByAffinity = blockedByAffinity;
        }
    }

    /** Running out of work and misfits are too frequent, and say too little about the domain, to shape its pace. */
    private boolean isRoutine() {
        return attempt.idleType != CpuIdleType.NEWLY_IDLE && (attempt.measure != Measure.MISFIT || misfitsSetPace);
    }
}
