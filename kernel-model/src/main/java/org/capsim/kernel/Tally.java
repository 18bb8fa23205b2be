package org.capsim.kernel;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** The sums behind the figures of one thread or, added together, of one task. */
final class Tally {
    final long[] timeOnTier;
    final long[] timeAtSpeed;
    final LatencyHistogram latency = new LatencyHistogram();
    double femtojoules;
    double utilizationTimesTime;
    long timeWithUtilization;
    long loops;
    long lateLoops;
    long worstLatenessNs;
    long migrations;
    long misfitNs;
    long waitingNs;
    long jobs;
    long missedDeadlines;
    int exits;
    long lastExit;

    private String[] classNames = {};
    private long[] timeInClass = {};

    Tally(BoardMeters board) {
        timeOnTier = new long[board.capacities.count()];
        timeAtSpeed = new long[board.speeds.count()];
    }

    /** Returns the slot in which {@link #ranInClass} counts a class. A thread meets one to three classes. */
    int slotOfClass(String name) {
        for (int slot = 0; slot < classNames.length; slot++) {
            if (classNames[slot].equals(name)) {
                return slot;
            }
        }
        int slot = classNames.length;
        classNames = Arrays.copyOf(classNames, slot + 1);
        timeInClass = Arrays.copyOf(timeInClass, slot + 1);
        classNames[slot] = name;
        return slot;
    }

    String classIn(int slot) {
        return classNames[slot];
    }

    void ranInClass(int slot, long nanos) {
        timeInClass[slot] += nanos;
    }

    void add(Tally other) {
        for (int tier = 0; tier < timeOnTier.length; tier++) {
            timeOnTier[tier] += other.timeOnTier[tier];
        }
        for (int tier = 0; tier < timeAtSpeed.length; tier++) {
            timeAtSpeed[tier] += other.timeAtSpeed[tier];
        }
        for (int slot = 0; slot < other.classNames.length; slot++) {
            ranInClass(slotOfClass(other.classNames[slot]), other.timeInClass[slot]);
        }
        latency.add(other.latency);
        femtojoules += other.femtojoules;
        utilizationTimesTime += other.utilizationTimesTime;
        timeWithUtilization += other.timeWithUtilization;
        loops += other.loops;
        lateLoops += other.lateLoops;
        worstLatenessNs = Math.max(worstLatenessNs, other.worstLatenessNs);
        migrations += other.migrations;
        misfitNs += other.misfitNs;
        waitingNs += other.waitingNs;
        jobs += other.jobs;
        missedDeadlines += other.missedDeadlines;
        exits += other.exits;
        lastExit = Math.max(lastExit, other.lastExit);
    }

    TaskResult result(String name, String task, int threads, BoardMeters board, boolean energyKnown) {
        long cpuTime = Arrays.stream(timeOnTier).sum();
        // Every thread starts out fair; the utilization of those first moments says nothing about a real-time one.
        boolean mostlyTracked = timeWithUtilization > cpuTime / 2;
        return new TaskResult(
                name,
                task,
                threads,
                mainClass(),
                Duration.ofNanos(cpuTime),
                board.capacities.times(timeOnTier),
                mostlyTracked
                        ? OptionalDouble.of(utilizationTimesTime / (double) timeWithUtilization)
                        : OptionalDouble.empty(),
                loops,
                lateLoops,
                Duration.ofNanos(worstLatenessNs),
                latency.summary(),
                migrations,
                Duration.ofNanos(misfitNs),
                energyKnown
                        ? OptionalDouble.of(femtojoules / ClusterMeter.FEMTOJOULES_PER_MILLIJOULE)
                        : OptionalDouble.empty(),
                board.speeds.times(timeAtSpeed),
                Duration.ofNanos(waitingNs),
                jobs,
                missedDeadlines,
                exits == threads ? Optional.of(Duration.ofNanos(lastExit)) : Optional.empty());
    }

    private String mainClass() {
        int main = 0;
        for (int slot = 1; slot < classNames.length; slot++) {
            if (timeInClass[slot] >= timeInClass[main]) {
                main = slot;
            }
        }
        return classNames[main];
    }
}
