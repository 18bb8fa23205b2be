package org.capsim.analysis.internal.account;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.Use;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/**
 * A thread's time since its last job ended. When the present job was released is known only later, so the first
 * intervals are kept as they are, to be cut to that time. Those that follow are added up at once, which bounds the memory.
 */
final class JobHistory {
    private static final int MOST_INTERVALS = 64;

    private final long since;
    private final List<ActivityInterval> early = new ArrayList<>();
    private @Nullable Tally rest;

    JobHistory(long since) {
        this.since = since;
    }

    void add(ActivityInterval interval) {
        if (early.size() < MOST_INTERVALS) {
            early.add(interval);
        } else {
            rest = rest == null ? new Tally() : rest;
            rest.add(interval, interval.from(), interval.to());
        }
    }

    /** Returns the account of a job from its release to its end, which is where the intervals end. */
    Episode job(TaskView thread, String task, long release, long due, long end) {
        long from = Math.min(
                release, early.isEmpty() ? end : early.get(early.size() - 1).to());
        Tally tally = new Tally();
        tally.count(due - from);
        tally.add(new Expense(Use.BACKLOG, task, "", Optional.empty()), from, since, thread);
        early.forEach(interval -> tally.add(interval, from, end));
        if (rest != null) {
            tally.add(rest);
        }
        return new Episode(thread, from, end, tally);
    }
}
