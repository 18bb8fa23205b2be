package org.capsim.sched.cfs.internal.balance;

import java.util.Arrays;
import java.util.Objects;
import org.capsim.api.sched.Rule;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.FairTask;
import org.jspecify.annotations.Nullable;

/** Moves a task that is running, by having its CPU's stopper push it away: {@code active_load_balance_cpu_stop}. */
final class ActiveBalance {
    private static final Rule MISFIT =
            rule("misfit", "The running task has outgrown its CPU, so it is stopped and moved to a bigger one.");
    private static final Rule PACKING = rule(
            "packing",
            "An idle CPU has a higher priority, or a core to itself, so the running task is stopped and moved.");
    private static final Rule STUCK =
            rule("forced", "Balancing has failed several times over, so the running task is stopped and moved.");
    private static final Rule PRESSURE = rule(
            "pressure",
            "Other classes or a cap have taken much of the task's CPU, so it is stopped and moved to one with more capacity left.");

    private final Domains domains;
    private final TaskPull pull;
    private final DomainHistory[] histories;
    private final Push[] pushes;

    ActiveBalance(FairState state, Domains domains, TaskPull pull, DomainHistory[] histories) {
        this.domains = domains;
        this.pull = pull;
        this.histories = histories;
        pushes = new Push[state.cpuCount()];
        Arrays.setAll(pushes, cpu -> new Push(state.queue(cpu)));
    }

    private static Rule rule(String name, String reason) {
        return Rule.migration(name, "active_load_balance_cpu_stop", reason);
    }

    /** Returns the ground for stopping the source's task after a fruitless pull, or null: {@code need_active_balance}. */
    @Nullable
    Rule groundFor(FairQueue source, Attempt attempt) {
        Domain domain = attempt.domain;
        FairQueue destination = attempt.destination;
        if (attempt.measure == Measure.MISFIT) {
            return MISFIT;
        }
        if (attempt.isIdle()
                && domains.priorityCounts(domain, destination.cpu)
                && (domains.priority(destination.cpu) > domains.priority(source.cpu)
                        || !domains.priorityCounts(domain, source.cpu))) {
            return PACKING;
        }
        if (attempt.measure == Measure.TASKS && attempt.history.failures > domain.cacheNiceTries + 2) {
            return STUCK;
        }
        boolean squeezed = attempt.isIdle()
                && source.queued() == 1
                && domain.findsReduced(source)
                && source.capacity() * domain.imbalancePercent < destination.capacity() * 100;
        return squeezed ? PRESSURE : null;
    }

    /** A CPU that has been asked already is not asked again. */
    void request(FairQueue source, FairQueue destination, Rule ground) {
        Push push = pushes[source.cpu];
        if (push.destination == null) {
            push.destination = destination;
            push.ground = ground;
            source.rq.stopFor(push);
        }
    }

    /** Moves the first task that may go, which need not be the one that was running. */
    private final class Push implements Runnable {
        private final FairQueue source;
        private @Nullable FairQueue destination;
        private Rule ground = MISFIT;

        Push(FairQueue source) {
            this.source = source;
        }

        @Override
        public void run() {
            FairQueue target = Objects.requireNonNull(destination);
            destination = null;
            for (FairTask entry = source.tasks.oldest(); entry != null; entry = entry.newer()) {
                if (entry.task.affinity().contains(target.cpu)) {
                    histories[Objects.requireNonNull(domains.spanning(target.cpu, source.cpu)).index].failures = 0;
                    pull.move(entry.task, source, target, ground);
                    return;
                }
            }
        }
    }
}
