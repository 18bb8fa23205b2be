package org.capsim.formats.trace.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.api.workload.Action;
import org.capsim.formats.trace.internal.infer.WakeUpPattern;
import org.capsim.formats.trace.internal.notes.Assumptions.Kind;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Job.Cause;
import org.capsim.formats.trace.internal.recording.Slice;

/**
 * Says how one thread waits between its jobs. All moments that no other thread or device decides come from one absolute
 * timer, which keeps the thread on the recording's schedule.
 */
final class Waits {
    private final WakeUpPattern pattern;
    private final Conversion conversion;

    /** The time in the trace to which the timer was last set. */
    private long timerNs;

    Waits(WakeUpPattern pattern, Conversion conversion, long startNs) {
        this.pattern = pattern;
        this.conversion = conversion;
        this.timerNs = startNs;
    }

    List<Action> between(Job previous, Job next) {
        return next.isDependent() ? forWaker(next) : List.of(forTime(previous, next));
    }

    List<Action> forWaker(Job job) {
        if (job.cause() == Cause.THREAD_OR_INTERRUPT) {
            conversion.assumptions.count(Kind.NO_FLAGS);
        }
        List<Action> waits = new ArrayList<>(2);
        if (!Dependencies.isForked(job)) {
            waits.add(conversion.dependencies.await(job));
        }
        if (conversion.constraints.keepsWakeUpTimes()) {
            waits.add(untilItRan(job));
        }
        return waits;
    }

    private Action forTime(Job previous, Job next) {
        if (conversion.constraints.keepsWakeUpTimes()) {
            return untilItRan(next);
        }
        // A wait inside a frame that ended at a fixed moment would shrink as the frame began later.
        if (previous.endsUninterruptibly() || pattern.sleepsSteadily() || conversion.frames.isResumedIn(next)) {
            conversion.assumptions.count(Kind.DELAYS);
            long nanos = Math.max(LoopBuilder.wholeMicros((double) (next.wakeNs() - previous.endNs())), 0);
            return previous.endsInIoWait() ? new Action.IoSleep(nanos) : new Action.Sleep(nanos);
        }
        long gap = next.wakeNs() - timerNs;
        if (next.cause() == Cause.UNSEEN) {
            conversion.assumptions.count(Kind.UNSEEN_WAKE_UPS);
        } else if (next.cause() != Cause.INTERRUPT) {
            conversion.assumptions.count(Kind.ABSENT_WAKERS);
        } else if (!pattern.isOnePeriod(gap)) {
            conversion.assumptions.count(Kind.ONE_OFF_EVENTS);
        }
        return pattern.isOnePeriod(gap) ? forNextPeriod() : until(next.wakeNs());
    }

    /** Returns what holds a slice back to its recorded start, if the work is held so and nothing has done that yet. */
    Optional<Action> before(Slice slice) {
        return conversion.constraints.keepsWakeUpTimes() && slice.startNs() - timerNs >= 1000
                ? Optional.of(until(slice.startNs()))
                : Optional.empty();
    }

    Action forNextPeriod() {
        return timer(pattern.periodNs(), false);
    }

    /** Work that is held to the recording starts when it got its CPU, but a frame counts from the wake-up. */
    private Action untilItRan(Job job) {
        List<Slice> slices = job.slices();
        return until(
                slices.isEmpty() || conversion.frames.beginsWith(job)
                        ? job.wakeNs()
                        : slices.get(0).startNs());
    }

    private Action until(long momentNs) {
        return timer(Math.max(LoopBuilder.wholeMicros((double) (momentNs - timerNs)), 0), true);
    }

    private Action timer(long periodNs, boolean irregular) {
        timerNs += periodNs;
        return new Action.AwaitTimer("unique", periodNs, true, irregular);
    }
}
