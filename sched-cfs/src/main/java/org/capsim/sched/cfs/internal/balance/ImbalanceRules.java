package org.capsim.sched.cfs.internal.balance;

import java.util.List;
import org.capsim.api.fair.BalanceRule;
import org.capsim.api.fair.FairRules;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Rule;

/** Runs {@link FairRules#BALANCE}, and gives an attempt what to move, how much, and the reason to tell. */
final class ImbalanceRules {
    private final Entry[] entries;

    private record Entry(BalanceRule rule, Rule periodic, Rule newlyIdle) {}

    ImbalanceRules(BalanceTuning tuning, RuleBook book) {
        List<BalanceRule> defaults = new BalanceRules(tuning).all();
        entries = book.compose(FairRules.BALANCE, defaults).stream()
                .map(rule -> defaults.stream().anyMatch(own -> own.condition() == rule.condition())
                        ? byMeasure(rule)
                        : entry(rule, rule.name(), rule.reason()))
                .toArray(Entry[]::new);
    }

    /** Linux's own rules are told by what they even out, which is what a trace of the kernel shows too. */
    private static Entry byMeasure(BalanceRule rule) {
        return switch (rule.measure()) {
            case LOAD -> entry(rule, "load", "The task's CPU carries more load for its capacity than this one.");
            case UTILIZATION ->
                entry(rule, "utilization", "The task's group is overloaded, and this group has spare capacity.");
            case TASKS -> entry(rule, "task-count", "Tasks are spread unevenly, and this CPU is idle or has fewer.");
            case MISFIT ->
                entry(
                        rule,
                        "misfit",
                        "The task's CPU is too small for its utilization or its uclamp.min, and this bigger one has room.");
        };
    }

    private static Entry entry(BalanceRule rule, String name, String reason) {
        return new Entry(
                rule,
                Rule.migration("balance-" + name, "sched_balance_rq", reason),
                Rule.migration(
                        "newidle-" + name, "sched_balance_newidle", "This CPU ran out of work and pulled. " + reason));
    }

    /** Says whether there is anything to move. */
    boolean make(BalanceAttempt attempt) {
        attempt.imbalance = 0;
        for (Entry entry : entries) {
            if (entry.rule.condition().test(attempt)) {
                attempt.measure = entry.rule.measure();
                attempt.imbalance = entry.rule.amount().applyAsLong(attempt);
                attempt.ground = attempt.idleType == CpuIdleType.NEWLY_IDLE ? entry.newlyIdle : entry.periodic;
                break;
            }
        }
        return attempt.imbalance > 0;
    }
}
