package org.capsim.formats.trace;

import java.util.ArrayList;
import java.util.List;
import org.capsim.formats.trace.Burst.Cause;
import org.jspecify.annotations.Nullable;

/**
 * The pattern in those wake-ups of a thread that no other thread of the workload causes.
 *
 * @param periodNs the period of its timer, or 0 if it is not periodic
 * @param sleepsSteadily whether it sleeps for a fixed time after its work, instead of until a fixed moment
 */
record Rhythm(long periodNs, boolean sleepsSteadily) {
    private static final int FEWEST_REPEATS = 3;
    private static final long LEAST_JITTER_NS = 200_000;

    static Rhythm of(TracedThread thread) {
        List<Long> intervals = new ArrayList<>();
        List<Long> sleeps = new ArrayList<>();
        Burst previous = null;
        Burst lastTimed = null;
        for (Burst burst : thread.bursts) {
            if (isTimed(previous, burst)) {
                if (previous != null && lastTimed != null) {
                    intervals.add(burst.wakeNs - lastTimed.wakeNs);
                    sleeps.add(burst.wakeNs - previous.endNs);
                }
                lastTimed = burst;
            }
            previous = burst;
        }
        // Steady work makes both steady, and then a timer is the likelier cause.
        if (typical(sleeps) > 0 && 2 * spread(sleeps) + LEAST_JITTER_NS / 4 < spread(intervals)) {
            return new Rhythm(0, true);
        }
        return new Rhythm(typical(intervals), false);
    }

    /** Whether a burst starts at a moment of its own, and not when a thread or a device has finished. */
    static boolean isTimed(@Nullable Burst previous, Burst burst) {
        return !burst.isDependent() && (previous == null || !previous.endsInIo);
    }

    boolean isPeriodic() {
        return periodNs > 0;
    }

    /** Whether a time is one period, give or take a timer's slack and latency. */
    boolean isOnePeriod(long nanos) {
        return isPeriodic() && isAbout(periodNs, nanos);
    }

    /** Takes the wake-ups that are on the beat from the threads that merely were running when the timer fired. */
    void reclaimTimerWakeUps(TracedThread thread) {
        Burst lastTimed = null;
        for (Burst burst : thread.bursts) {
            if (burst.cause == Cause.THREAD_OR_INTERRUPT
                    && lastTimed != null
                    && isOnePeriod(burst.wakeNs - lastTimed.wakeNs)) {
                burst.cause = Cause.INTERRUPT;
                burst.waker = null;
            }
            lastTimed = burst.isDependent() ? lastTimed : burst;
        }
    }

    /** Returns the value, in whole microseconds, that at least half of the times are close to; or 0. */
    private static long typical(List<Long> times) {
        long median = median(times);
        List<Long> close =
                times.stream().filter(time -> isAbout(median, time)).sorted().toList();
        if (close.size() < FEWEST_REPEATS || 2 * close.size() < times.size()) {
            return 0;
        }
        // The extremes go, since one late start would pull the mean off the timer's round figure.
        List<Long> middle = close.subList(close.size() / 10, close.size() - close.size() / 10);
        return Math.round(middle.stream().mapToLong(time -> time).average().orElseThrow() / 1000) * 1000;
    }

    private static boolean isAbout(long expected, long nanos) {
        return Math.abs(nanos - expected) <= Math.min(Math.max(expected / 50, LEAST_JITTER_NS), expected / 10);
    }

    private static long spread(List<Long> times) {
        long median = median(times);
        return median(times.stream().map(time -> Math.abs(time - median)).toList());
    }

    private static long median(List<Long> times) {
        return times.stream().sorted().skip(times.size() / 2).findFirst().orElse(0L);
    }
}
