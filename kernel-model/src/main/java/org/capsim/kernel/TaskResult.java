package org.capsim.kernel;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.apiguardian.api.API;

/**
 * The figures of one thread, or of all the threads of one task together.
 *
 * @param name the name of the thread or of the task
 * @param task the name of the task
 * @param threads how many threads the figures cover
 * @param className the scheduling class in which it had the most CPU time
 * @param cpuTime the time on a CPU
 * @param timeByCapacity the CPU time on each capacity tier of the board, by original capacity
 * @param utilization the mean of {@code util_avg} over the CPU time; empty if its class does not track one
 * @param loops the finished loops of its phases
 * @param lateLoops the loops that reached their timer after it had expired
 * @param worstLateness by how much the latest loop was late
 * @param wakeUpLatency the time from becoming runnable to running
 * @param migrations how often it ran on another CPU than the time before
 * @param misfitTime the time for which it ran on a CPU that the kernel found too small for it
 * @param energyMj its active energy in millijoules; empty unless the energy model covers every cluster
 * @param timeBySpeed the CPU time on the CPUs of each real top speed, the fastest being 1024
 * @param waitingTime the time for which it was runnable but not on a CPU, whether it was queued or throttled
 * @param jobs its jobs under {@code SCHED_DEADLINE} that have ended, or whose deadline has passed
 * @param missedDeadlines those jobs that had not ended {@code dl-deadline} after their release
 * @param finishTime when its last thread exited; empty while one has not
 */
public record TaskResult(
        String name,
        String task,
        int threads,
        String className,
        Duration cpuTime,
        SortedMap<Integer, Duration> timeByCapacity,
        OptionalDouble utilization,
        long loops,
        long lateLoops,
        Duration worstLateness,
        Latency wakeUpLatency,
        long migrations,
        Duration misfitTime,
        OptionalDouble energyMj,
        SortedMap<Integer, Duration> timeBySpeed,
        Duration waitingTime,
        long jobs,
        long missedDeadlines,
        Optional<Duration> finishTime) {

    /** Copies the maps. */
    public TaskResult {
        timeByCapacity = Collections.unmodifiableSortedMap(new TreeMap<>(timeByCapacity));
        timeBySpeed = Collections.unmodifiableSortedMap(new TreeMap<>(timeBySpeed));
    }

    /** Makes the figures of a task that never waited, had no deadlines and has not finished, on CPUs as fast as their capacity. */
    public TaskResult(
            String name,
            String task,
            int threads,
            String className,
            Duration cpuTime,
            SortedMap<Integer, Duration> timeByCapacity,
            OptionalDouble utilization,
            long loops,
            long lateLoops,
            Duration worstLateness,
            Latency wakeUpLatency,
            long migrations,
            Duration misfitTime,
            OptionalDouble energyMj) {
        this(
                name,
                task,
                threads,
                className,
                cpuTime,
                timeByCapacity,
                utilization,
                loops,
                lateLoops,
                worstLateness,
                wakeUpLatency,
                migrations,
                misfitTime,
                energyMj,
                timeByCapacity,
                Duration.ZERO,
                0,
                0,
                Optional.empty());
    }

    /** Returns the share of the CPU time, from 0 to 1, that was spent on CPUs of the given original capacity. */
    public double shareOn(int capacity) {
        long time = timeByCapacity.getOrDefault(capacity, Duration.ZERO).toNanos();
        return time == 0 ? 0 : (double) time / cpuTime.toNanos();
    }

    /** Returns the share of the loops, from 0 to 1, that were late; empty if no loop finished. */
    public OptionalDouble lateShare() {
        return loops == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) lateLoops / loops);
    }

    /**
     * A distribution of waiting times. The quantiles come from a histogram and are within about 3% of the true ones.
     *
     * @param count the number of wake-ups; without any, the times are zero
     * @param median the median
     * @param p99 the 99th percentile
     * @param max the longest, exactly
     */
    public record Latency(long count, Duration median, Duration p99, Duration max) {
        /** Returns the exact figures of some times in nanoseconds. A percentile is one of the times: that of the nearest rank. */
        @API(status = EXPERIMENTAL, since = "0.2.0")
        public static Latency of(LongStream nanos) {
            long[] sorted = nanos.sorted().toArray();
            return new Latency(sorted.length, percentile(sorted, 50), percentile(sorted, 99), percentile(sorted, 100));
        }

        private static Duration percentile(long[] sorted, long percent) {
            return Duration.ofNanos(sorted.length == 0 ? 0 : sorted[(int) ((sorted.length * percent + 99) / 100) - 1]);
        }
    }
}
