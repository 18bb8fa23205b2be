package org.capsim.sched.cfs.internal.balance;

import org.capsim.api.sched.Rule;

/** What an imbalance is counted in: {@code enum migration_type}. */
@SuppressWarnings("ImmutableEnumChecker") // A rule is a record of strings and an enum.
enum Measure {
    LOAD("load", "The task's CPU carries more load for its capacity than this one."),
    UTILIZATION("utilization", "The task's group is overloaded, and this group has spare capacity."),
    TASKS("task-count", "Tasks are spread unevenly, and this CPU is idle or has fewer."),
    MISFIT("misfit", "The task has outgrown its CPU, and this bigger one has room.");

    private final Rule periodic;
    private final Rule newlyIdle;

    Measure(String name, String reason) {
        periodic = Rule.migration("balance-" + name, "sched_balance_rq", reason);
        newlyIdle = Rule.migration(
                "newidle-" + name, "sched_balance_newidle", "This CPU ran out of work and pulled. " + reason);
    }

    Rule rule(Occasion occasion) {
        return occasion == Occasion.NEWLY_IDLE ? newlyIdle : periodic;
    }
}
