package org.capsim.kernel.internal.program;

import org.capsim.api.workload.Action;

/** An rt-app timer: one time, which each use moves on by a period. */
final class PeriodTimer {
    private boolean started;
    private long due;

    /** Sleeps until the next period. A relative timer forgets the time lost in an overrun. */
    void await(AppThread thread, Action.AwaitTimer use, boolean absolute, boolean cumulativeSlack) {
        if (thread.paysFirst()) {
            return;
        }
        long now = thread.now();
        due = (started ? due : thread.firstRelease) + use.periodNs();
        started = true;
        thread.events().timerReached(now, thread.task, use.periodNs(), due, !use.irregular());
        if (!use.irregular()) {
            thread.loop.timerMet(now, due, cumulativeSlack);
        }
        if (due > now) {
            thread.sleepUntil(due);
        } else if (!absolute) {
            due = now;
        }
        thread.waitEndedAt = due;
    }
}
