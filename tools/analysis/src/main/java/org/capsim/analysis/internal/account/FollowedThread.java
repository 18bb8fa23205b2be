package org.capsim.analysis.internal.account;

import java.util.List;
import java.util.Optional;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.Use;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** One thread whose time is accounted. It hands each interval to the sinks when the next begins. */
final class FollowedThread {
    static final long NEVER = -1;

    final TaskView view;
    final String task;

    /** The CPU among whose runnable threads it is, or -1. */
    int queuedOn = -1;

    String placedBy = "";
    boolean fitsOnlyByClamp;
    long wakeUpTime = NEVER;
    long spinsUntil = NEVER;
    long yieldedAt = NEVER;

    /** Whether it last left its CPU by yielding. */
    boolean hasYielded;

    /** Whether it has been of a class above the fair one. */
    boolean hasItsPolicy;

    /** Set while the thread's own budget is used up. */
    @Nullable
    Throttle throttle;

    /** The last decision that throttled the thread, which may have been asleep since. */
    Throttle lastThrottle = Throttle.UNEXPLAINED;

    private final List<TimeSink> sinks;
    private Activity activity = Activity.NONE;
    private long since;

    FollowedThread(TaskView view, String task, List<TimeSink> sinks) {
        this.view = view;
        this.task = task;
        this.sinks = sinks;
    }

    Activity activity() {
        return activity;
    }

    Activity doing(Activity.State state, int cpu, Use use, String subject) {
        return Activity.of(state, cpu, new Expense(use, task, subject, Optional.empty()));
    }

    /** The time may lie in the past, as far back as nothing has been handed over. */
    void enter(long when, Activity next) {
        if (next.state() != activity.state()
                || next.cpu() != activity.cpu()
                || !next.shares().equals(activity.shares())) {
            long time = Math.max(when, since);
            settle(time);
            activity = next;
            for (TimeSink sink : sinks) {
                sink.entered(time, view, next);
            }
        }
    }

    /** Hands over the time up to now. */
    void settle(long time) {
        if (activity.state() == Activity.State.ASLEEP) {
            spend(Math.min(time, wakeUpTime), activity, null);
            if (time > since) {
                spend(time, doing(activity.state(), activity.cpu(), Use.TIMER_SLACK, ""), null);
            }
        } else if (activity.state() != Activity.State.GONE) {
            if (spinsUntil > since) {
                spend(Math.min(time, spinsUntil), doing(activity.state(), activity.cpu(), Use.SPIN, ""), null);
            }
            spend(time, activity, null);
        }
        since = time;
    }

    /** Hands over the time up to now as spent on something that has only now become known. */
    void spend(long time, Activity on, @Nullable TaskView waker) {
        if (time > since) {
            ActivityInterval interval = new ActivityInterval(view, since, time, on, waker);
            since = time;
            for (TimeSink sink : sinks) {
                sink.spent(interval);
            }
        }
    }
}
