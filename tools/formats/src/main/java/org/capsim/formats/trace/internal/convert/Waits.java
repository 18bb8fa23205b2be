package org.capsim.formats.trace.internal.convert;

import org.capsim.api.workload.Action;
import org.capsim.formats.trace.internal.infer.Rhythm;
import org.capsim.formats.trace.internal.notes.Assumptions.Kind;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Job.Cause;

/**
 * Says how one thread waits between its jobs. All moments that no other thread or device decides come from one absolute
 * timer, which keeps the thread on the recording's schedule.
 */
final class Waits {
    private final Rhythm rhythm;
    private final Conversion conversion;

    /** The time in the trace to which the timer was last set. */
    private long timerNs;

    Waits(Rhythm rhythm, Conversion conversion, long startNs) {
        this.rhythm = rhythm;
        this.conversion = conversion;
        this.timerNs = startNs;
    }

    Action between(Job previous, Job next) {
        if (next.isDependent()) {
            return forWaker(next);
        }
        if (previous.endsUninterruptibly() || rhythm.sleepsSteadily()) {
            conversion.assumptions.count(Kind.DELAYS);
            long nanos = Math.max(Script.wholeMicros((double) (next.wakeNs() - previous.endNs())), 0);
            return previous.endsInIoWait() ? new Action.IoSleep(nanos) : new Action.Sleep(nanos);
        }
        long gap = next.wakeNs() - timerNs;
        if (next.cause() == Cause.UNSEEN) {
            conversion.assumptions.count(Kind.UNSEEN_WAKE_UPS);
        } else if (next.cause() != Cause.INTERRUPT) {
            conversion.assumptions.count(Kind.ABSENT_WAKERS);
        } else if (!rhythm.isOnePeriod(gap)) {
            conversion.assumptions.count(Kind.ONE_OFF_EVENTS);
        }
        if (rhythm.isOnePeriod(gap)) {
            return forNextPeriod();
        }
        return timer(Math.max(Script.wholeMicros((double) gap), 0), true);
    }

    Action forWaker(Job job) {
        if (job.cause() == Cause.THREAD_OR_INTERRUPT) {
            conversion.assumptions.count(Kind.NO_FLAGS);
        }
        return conversion.dependencies.await(job);
    }

    Action forNextPeriod() {
        return timer(rhythm.periodNs(), false);
    }

    private Action timer(long periodNs, boolean irregular) {
        timerNs += periodNs;
        return new Action.AwaitTimer("unique", periodNs, true, irregular);
    }
}
