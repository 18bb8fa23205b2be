package org.capsim.sched.cfs.internal.balance;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.capsim.api.fair.BalanceRule.Measure;
import org.capsim.api.fair.FairRules;
import org.capsim.api.rule.Clause;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleList;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.rules.FirstMatch;
import org.capsim.sched.cfs.internal.rules.OwnView;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.tree.FairTask;
import org.jspecify.annotations.Nullable;

/** Moves a task that is running, by having its CPU's stopper push it away: {@code active_load_balance_cpu_stop}. */
final class ActiveBalance {
    static final RuleList<Clause<BalanceAttempt, Rule>> GROUNDS = OwnView.ofClauses(FairRules.STOP_AND_MOVE);

    private static final Rule BYSTANDER = Rule.migration(
            "stopper-bystander",
            "active_load_balance_cpu_stop",
            "The stopper was called to move the running task, but it takes the first task that may go, which is this one.");

    private final FirstMatch<BalanceAttempt, Rule> grounds;
    private final Domains domains;
    private final TaskPull pull;
    private final DomainHistory[] histories;
    private final Push[] pushes;

    ActiveBalance(FairState state, Domains domains, TaskPull pull, DomainHistory[] histories, RuleBook book) {
        this.domains = domains;
        this.pull = pull;
        this.histories = histories;
        pushes = new Push[state.cpuCount()];
        Arrays.setAll(pushes, cpu -> new Push(state.queue(cpu)));
        grounds = new FirstMatch<>(book.compose(
                GROUNDS,
                List.of(
                        ground(
                                "misfit",
                                "The running task's CPU is too small for its utilization or its uclamp.min, so it is stopped and moved to a bigger one.",
                                it -> it.measure == Measure.MISFIT),
                        ground(
                                "packing",
                                "An idle CPU has a higher priority, or a core to itself, so the running task is stopped and moved.",
                                it -> it.isIdle()
                                        && domains.priorityCounts(it.domain, it.destination.cpu)
                                        && (domains.priority(it.destination.cpu) > domains.priority(it.source.cpu)
                                                || !domains.priorityCounts(it.domain, it.source.cpu))),
                        ground(
                                "forced",
                                "Balancing has failed several times over, so the running task is stopped and moved.",
                                it -> it.measure == Measure.TASKS
                                        && it.history.failures > it.domain.cacheNiceTries + 2),
                        ground(
                                "pressure",
                                "Other classes or a cap have taken much of the task's CPU, so it is stopped and moved to one with more capacity left.",
                                it -> it.isIdle()
                                        && it.source.toBalance() == 1
                                        && it.domain.findsReduced(it.source)
                                        && it.source.capacity() * it.domain.imbalancePercent
                                                < it.destination.capacity() * 100))));
    }

    static Clause<BalanceAttempt, Rule> ground(String name, String reason, Predicate<BalanceAttempt> condition) {
        return new Clause<>(name, reason, condition, Rule.migration(name, "active_load_balance_cpu_stop", reason));
    }

    /** Returns the ground for stopping the source's task, or null: {@code need_active_balance}. */
    @Nullable
    Rule groundFor(BalanceAttempt attempt) {
        return grounds.outcomeFor(attempt);
    }

    /** A CPU that has been asked already is not asked again. */
    void request(FairQueue source, FairQueue destination, Rule ground, boolean forMisfit) {
        Push push = pushes[source.cpu];
        if (push.destination == null) {
            push.destination = destination;
            push.ground = ground;
            push.forMisfit = forMisfit;
            push.meant = source.rq.current();
            source.rq.stopFor(push);
        }
    }

    /** Moves the first task that may go, which need not be the one that was running. */
    private final class Push implements Runnable {
        private final FairQueue source;
        private @Nullable FairQueue destination;
        private @Nullable Rule ground;
        private @Nullable Task meant;
        private boolean forMisfit;

        Push(FairQueue source) {
            this.source = source;
        }

        @Override
        public void run() {
            FairQueue target = Objects.requireNonNull(destination);
            destination = null;
            for (FairTask entry = source.tasks.oldest(); entry != null; entry = entry.newer()) {
                if (entry.task.affinity().contains(target.cpu) && !TaskPull.isThrottled(entry, target)) {
                    histories[Objects.requireNonNull(domains.spanning(target.cpu, source.cpu)).index].failures = 0;
                    boolean asMeant = entry.task.equals(meant);
                    pull.move(
                            entry.task,
                            source,
                            target,
                            asMeant ? Objects.requireNonNull(ground) : BYSTANDER,
                            asMeant && forMisfit);
                    return;
                }
            }
        }
    }
}
