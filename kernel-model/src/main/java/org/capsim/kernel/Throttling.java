package org.capsim.kernel;

import java.time.Duration;

/**
 * How much a limit on CPU time has held tasks back. For a cgroup, these are the figures of its {@code cpu.stat}.
 *
 * @param periods the periods of the quota in which the group was active ({@code nr_periods}); 0 for a class
 * @param throttledPeriods those at whose end it was throttled on any CPU ({@code nr_throttled}); 0 for a class
 * @param time the time throttled, summed over the CPUs or the deadline threads ({@code throttled_usec})
 * @param bursts the periods in which the group used more than its quota ({@code nr_bursts})
 * @param burstTime how much more it used in those ({@code burst_usec})
 */
public record Throttling(long periods, long throttledPeriods, Duration time, long bursts, Duration burstTime) {
    /** Creates the figures of a limit that has allowed no bursts. */
    public Throttling(long periods, long throttledPeriods, Duration time) {
        this(periods, throttledPeriods, time, 0, Duration.ZERO);
    }
}
