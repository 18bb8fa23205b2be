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
 * stretches are kept as they are, to be cut to that time. Those that follow are added up at once, which bounds the memory.
 */
final class Interval {
    private static final int MOST_STRETCHES = 64;

    private final long since;
    private final List<Stretch> early = new ArrayList<>();
    private @Nullable Tally rest;

    Interval(long since) {
        this.since = since;
    }

    void add(Stretch stretch) {
        if (early.size() < MOST_STRETCHES) {
            early.add(stretch);
        } else {
            rest = rest == null ? new Tally() : rest;
            rest.add(stretch, stretch.from(), stretch.to());
        }
    }

    /** Returns the account of a job from its release to its end, which is where the stretches end. */
    Episode job(TaskView thread, String task, long release, long due, long end) {
        long from = Math.min(
                release, early.isEmpty() ? end : early.get(early.size() - 1).to());
        Tally tally = new Tally();
        tally.count(due - from);
        tally.add(new Expense(Use.BACKLOG, task, "", Optional.empty()), from, since, thread);
        early.forEach(stretch -> tally.add(stretch, from, end));
        if (rest != null) {
            tally.add(rest);
        }
        return new Episode(thread, from, end, tally);
    }
}
