package org.capsim.sched.cfs.internal.balance;

import org.capsim.api.cpufreq.Headroom;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.Group;
import org.jspecify.annotations.Nullable;

/** Picks the CPU of the busiest group to pull from: {@code sched_balance_find_src_rq}. */
final class SourceChoice {
    private final Domains domains;

    SourceChoice(Domains domains) {
        this.domains = domains;
    }

    @Nullable
    FairQueue within(Group group, Attempt attempt) {
        FairQueue best = null;
        long bestAmount = 0;
        long bestCapacity = 1;
        for (FairQueue queue : group.queues) {
            if (!attempt.includes(queue.cpu)
                    || queue.queued() == 0
                    || (queue.queued() == 1 && isBetterOffThere(queue, attempt))) {
                continue;
            }
            long amount = amountOn(queue, attempt);
            long capacity = attempt.measure == Measure.LOAD ? queue.capacity() : 1;
            if (amount * bestCapacity > bestAmount * capacity) {
                best = queue;
                bestAmount = amount;
                bestCapacity = capacity;
            }
        }
        return best;
    }

    /** A lone task is moved only to a CPU that is better than its own. */
    private boolean isBetterOffThere(FairQueue queue, Attempt attempt) {
        FairQueue destination = attempt.destination;
        return (attempt.domain.asymmetric && !Attempt.clearlyAbove(destination.capacity(), queue.capacity()))
                || domains.packsOnto(attempt.domain, queue.cpu, domains.priority(destination.cpu));
    }

    private static long amountOn(FairQueue queue, Attempt attempt) {
        boolean alone = queue.queued() == 1;
        return switch (attempt.measure) {
            case LOAD ->
                alone && queue.pelt.load() > attempt.imbalance && !attempt.domain.findsReduced(queue)
                        ? 0
                        : queue.pelt.load();
            case UTILIZATION -> alone ? 0 : Headroom.fairUtilization(queue.rq);
            case TASKS -> queue.queued();
            case MISFIT -> queue.misfitLoad();
        };
    }
}
