package org.capsim.kernel;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.capsim.api.CpuSet;

/**
 * The figures of one cluster: the CPUs of a cpufreq policy or, among CPUs with a fixed clock, those of one capacity.
 *
 * @param cpus its online CPUs
 * @param capacity the highest original capacity among them
 * @param busyTime the CPU time of the workload's threads on them
 * @param load the busy time as a share, from 0 to 1, of the time that they had
 * @param frequencies every operating point, slowest first; empty with a fixed clock
 * @param energyMj its active energy in millijoules; empty without an energy model
 */
public record ClusterResult(
        CpuSet cpus,
        int capacity,
        Duration busyTime,
        double load,
        List<Residency> frequencies,
        OptionalDouble energyMj) {

    /** Copies the frequencies. */
    public ClusterResult {
        frequencies = List.copyOf(frequencies);
    }

    /** Returns the mean frequency at which the workload ran here; empty with a fixed clock or if nothing ran. */
    public OptionalDouble meanBusyKhz() {
        if (frequencies.isEmpty() || busyTime.isZero()) {
            return OptionalDouble.empty();
        }
        double sum = 0;
        for (Residency point : frequencies) {
            sum += (double) point.khz() * point.busyTime().toNanos();
        }
        return OptionalDouble.of(sum / busyTime.toNanos());
    }

    /**
     * The use of one operating point.
     *
     * @param khz the frequency
     * @param time for how long cpufreq had it set, busy or idle
     * @param busyTime the workload's CPU time at it, summed over the cluster's CPUs
     */
    public record Residency(int khz, Duration time, Duration busyTime) {}
}
