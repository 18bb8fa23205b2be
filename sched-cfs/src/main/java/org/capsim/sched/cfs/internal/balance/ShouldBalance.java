package org.capsim.sched.cfs.internal.balance;

import java.util.List;
import org.capsim.api.fair.BalancingCpu;
import org.capsim.api.fair.FairRules;
import org.capsim.api.rule.Preference;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Kernel;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;

/** Picks the one CPU of a group that balances a domain for all of them: {@code should_we_balance}. */
final class ShouldBalance {

    private final Kernel kernel;
    private final List<Preference<BalancingCpu>> preferences;
    private boolean withinCore;

    ShouldBalance(Kernel kernel, Domains domains, RuleBook book) {
        this.kernel = kernel;
        preferences = book.compose(
                FairRules.BALANCE_TURN,
                List.of(
                        new Preference<>(
                                "idle-core",
                                "The first CPU whose whole core is idle.",
                                cpu -> withinCore
                                        || domains.siblingsAreIdle(
                                                cpu.runQueue().cpu())),
                        new Preference<>("idle-thread", "The first idle CPU.", cpu -> true)));
    }

    /** A CPU that has just run out of work always looks for itself, unless work is on its way. */
    boolean holdsFor(BalanceAttempt attempt) {
        FairQueue destination = attempt.destination;
        if (kernel.pausedCpus().contains(destination.cpu)) {
            return false;
        }
        if (attempt.idleType == CpuIdleType.NEWLY_IDLE) {
            return destination.rq.runnable() == 0 && !destination.rq.hasPendingWakeUps();
        }
        FairQueue[] group = attempt.domain.ownGroup.queues;
        withinCore = attempt.domain.isCore;
        for (int i = 0; i < preferences.size(); i++) {
            for (FairQueue queue : group) {
                if (queue.rq.isIdle()
                        && attempt.includes(queue.cpu)
                        && preferences.get(i).condition().test(queue)) {
                    return queue == destination;
                }
            }
        }
        int first = 0;
        while (first < group.length - 1 && kernel.pausedCpus().contains(group[first].cpu)) {
            first++;
        }
        return destination == group[first];
    }
}
