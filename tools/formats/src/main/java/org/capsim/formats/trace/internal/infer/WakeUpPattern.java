package org.capsim.formats.trace.internal.infer;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.TracedThread;

/**
 * The pattern in those wake-ups of a thread that no other thread of the workload causes.
 *
 * @param periodNs the period of its timer, or 0 if it is not periodic
 * @param sleepsSteadily whether it sleeps for a fixed time after its work, instead of until a fixed moment
 */
public record WakeUpPattern(long periodNs, boolean sleepsSteadily) {
    private static final int FEWEST_REPEATS = 3;
    private static final long LEAST_JITTER_NS = 200_000;

    public static WakeUpPattern of(TracedThread thread) {
        return of(thread, job -> !job.isDependent());
    }

    /** Finds the pattern that there would be if the given jobs waited for no thread. */
    static WakeUpPattern of(TracedThread thread, Predicate<Job> independent) {
        LongStream.Builder intervals = LongStream.builder();
        LongStream.Builder sleeps = LongStream.builder();
        Job previous = null;
        Job lastTimed = null;
        for (Job job : thread.jobs()) {
            if (independent.test(job) && (previous == null || !previous.endsUninterruptibly())) {
                if (previous != null && lastTimed != null) {
                    intervals.add(job.wakeNs() - lastTimed.wakeNs());
                    sleeps.add(job.wakeNs() - previous.endNs());
                }
                lastTimed = job;
            }
            previous = job;
        }
        return of(intervals.build().sorted().toArray(), sleeps.build().sorted().toArray());
    }

    private static WakeUpPattern of(long[] intervals, long[] sleeps) {
        // Steady work makes both steady, and then a timer is the likelier cause.
        if (typical(sleeps) > 0 && 2 * spread(sleeps) + LEAST_JITTER_NS / 4 < spread(intervals)) {
            return new WakeUpPattern(0, true);
        }
        return new WakeUpPattern(typical(intervals), false);
    }

    public boolean isPeriodic() {
        return periodNs > 0;
    }

    /** Whether a time is one period, give or take a timer's slack and latency. */
    public boolean isOnePeriod(long nanos) {
        return isPeriodic() && isAbout(periodNs, nanos);
    }

    /** Returns the value, in whole microseconds, that at least half of the sorted times are close to; or 0. */
    private static long typical(long[] times) {
        long median = median(times);
        long[] close =
                Arrays.stream(times).filter(time -> isAbout(median, time)).toArray();
        if (close.length < FEWEST_REPEATS || 2 * close.length < times.length) {
            return 0;
        }
        // The extremes go, since one late start would pull the mean off the timer's round figure.
        int tenth = close.length / 10;
        return Math.round(Arrays.stream(close, tenth, close.length - tenth)
                                .average()
                                .orElseThrow()
                        / 1000)
                * 1000;
    }

    private static boolean isAbout(long expected, long nanos) {
        return Math.abs(nanos - expected) <= Math.min(Math.max(expected / 50, LEAST_JITTER_NS), expected / 10);
    }

    private static long spread(long[] sorted) {
        long median = median(sorted);
        return median(Arrays.stream(sorted)
                .map(time -> Math.abs(time - median))
                .sorted()
                .toArray());
    }

    private static long median(long[] sorted) {
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}
