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

    private final CriticalPaths paths;
    private final List<ActivityInterval> early = new ArrayList<>();
    private @Nullable Tally rest;
    private long since;

    /** What has built up the time by which the thread is behind. */
    private Tally backlog = new Tally();

    JobHistory(CriticalPaths paths) {
        this.paths = paths;
    }

    void add(ActivityInterval interval) {
        if (early.size() < MOST_INTERVALS) {
            early.add(interval);
        } else {
            rest = rest == null ? new Tally() : rest;
            add(rest, interval, interval.from(), interval.to());
        }
    }

    /** Forgets the time so far. */
    void restart(long time) {
        early.clear();
        rest = null;
        since = time;
    }

    /**
     * Returns the account of a job from its release to its end, which is where the intervals end, and begins the next.
     *
     * @param onTime what a late job is held against
     */
    Episode endJob(TaskView thread, String task, long release, long due, long end, Tally onTime) {
        long from = Math.min(
                release, early.isEmpty() ? end : early.get(early.size() - 1).to());
        Tally tally = new Tally();
        tally.count(due - from);
        for (ActivityInterval interval : early) {
            add(tally, interval, from, end);
        }
        if (rest != null) {
            tally.add(rest);
        }
        Tally passedOn = new Tally();
        long behind = Math.max(0, since - from);
        if (end > due) {
            tally.holdAgainst(onTime);
            // Only a job that takes longer than its period adds to the backlog. The others work it off.
            long added = end - due - behind;
            if (added > 0) {
                tally.account().mainCause().ifPresent(cause -> passedOn.add(cause, added));
            }
            passedOn.inherit(backlog, Math.min(behind, end - due));
        }
        if (behind > 0) {
            Expense expense = new Expense(Use.BACKLOG, task, "", Optional.empty());
            tally.add(expense, from, since, thread);
            tally.trace(expense, backlog, cause -> true, (double) behind / (double) Math.max(1, backlog.length()));
        }
        backlog = passedOn;
        restart(end);
        return new Episode(thread, from, end, tally);
    }

    /** What the thread that was waited for asks for itself is part of the wait, but what held that thread up is a cause of its own. */
    private void add(Tally tally, ActivityInterval interval, long notBefore, long notAfter) {
        tally.add(interval, notBefore, notAfter);
        TaskView waker = interval.waker();
        if (waker != null && waker.specIndex() >= 0 && interval.to() > notBefore) {
            tally.trace(
                    interval.activity().expense(),
                    paths.between(Math.max(interval.from(), notBefore), interval.to(), waker),
                    JobHistory::holdsUp,
                    1);
        }
    }

    private static boolean holdsUp(Expense expense) {
        return !expense.use().isOwn() && expense.use() != Use.UNKNOWN && expense.use() != Use.BLOCKED;
    }
}
