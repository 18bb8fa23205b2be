package org.capsim.sched.cfs.internal.balance;

import java.util.List;
import java.util.function.BiPredicate;
import org.capsim.api.rule.NamedRule;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleList;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;

/** Picks the one CPU of a group that balances a domain for all of them: {@code should_we_balance}. */
final class ShouldBalance {
    static final RuleList<Preference> RULES =
            new RuleList<>("balance-turn", "Which CPU balances for its group? Otherwise the group's first does.");

    /** The first idle CPU of the group that meets a condition. */
    record Preference(String name, String reason, BiPredicate<Domain, FairQueue> condition) implements NamedRule {}

    private final Preference[] preferences;

    ShouldBalance(Domains domains, RuleBook book) {
        preferences = book.compose(
                        RULES,
                        List.of(
                                new Preference(
                                        "idle-core",
                                        "The first CPU whose whole core is idle.",
                                        (domain, queue) -> domain.isCore || domains.siblingsAreIdle(queue.cpu)),
                                new Preference("idle-thread", "The first idle CPU.", (domain, queue) -> true)))
                .toArray(new Preference[0]);
    }

    /** A CPU that has just run out of work always looks for itself, unless work is on its way. */
    boolean holdsFor(BalanceAttempt attempt) {
        FairQueue destination = attempt.destination;
        if (attempt.idleType == CpuIdleType.NEWLY_IDLE) {
            return destination.rq.runnable() == 0 && !destination.rq.hasPendingWakeUps();
        }
        FairQueue[] group = attempt.domain.ownGroup.queues;
        for (Preference preference : preferences) {
            for (FairQueue queue : group) {
                if (queue.rq.isIdle()
                        && attempt.includes(queue.cpu)
                        && preference.condition.test(attempt.domain, queue)) {
                    return queue == destination;
                }
            }
        }
        return destination == group[0];
    }
}
