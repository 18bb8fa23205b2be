package org.capsim.kernel;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.capsim.api.CpuSet;
import org.capsim.api.board.IdleState;

/**
 * The figures of one cluster: the CPUs of a cpufreq policy or, among CPUs with a fixed clock, those of one capacity.
 *
 * @param cpus its online CPUs
 * @param capacity the highest original capacity among them
 * @param busyTime the CPU time of the workload's threads on them
 * @param load the busy time as a share, from 0 to 1, of the time that they had
 * @param frequencies every operating point and any other frequency that firmware has imposed, slowest first; empty with a fixed clock
 * @param energyMj its active energy in millijoules; empty without an energy model
 * @param idleStates the use of its idle states, shallowest first; empty without an idle governor
 * @param idleEnergyMj the energy spent in idle states, in millijoules; empty unless there are states and each has a power
 */
public record ClusterResult(
        CpuSet cpus,
        int capacity,
        Duration busyTime,
        double load,
        List<Residency> frequencies,
        OptionalDouble energyMj,
        List<IdleResidency> idleStates,
        OptionalDouble idleEnergyMj) {

    /** Copies the lists. */
    public ClusterResult {
        frequencies = List.copyOf(frequencies);
        idleStates = List.copyOf(idleStates);
    }

    /** Makes the figures of a cluster without idle states. */
    public ClusterResult(
            CpuSet cpus,
            int capacity,
            Duration busyTime,
            double load,
            List<Residency> frequencies,
            OptionalDouble energyMj) {
        this(cpus, capacity, busyTime, load, frequencies, energyMj, List.of());
    }

    /** Makes the figures of a cluster whose idle power is the same at any frequency. */
    public ClusterResult(
            CpuSet cpus,
            int capacity,
            Duration busyTime,
            double load,
            List<Residency> frequencies,
            OptionalDouble energyMj,
            List<IdleResidency> idleStates) {
        this(
                cpus,
                capacity,
                busyTime,
                load,
                frequencies,
                energyMj,
                idleStates,
                idleStates.isEmpty() ? OptionalDouble.empty() : energyIn(idleStates));
    }

    /** Returns the millijoules spent in some states, if each has a power. */
    static OptionalDouble energyIn(List<IdleResidency> idleStates) {
        if (idleStates.stream().anyMatch(idle -> idle.state().microwatts().isEmpty())) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(idleStates.stream()
                        .mapToDouble(idle -> (double) idle.time().toNanos()
                                * (double) idle.state().microwatts().orElseThrow())
                        .sum()
                / ClusterMeter.FEMTOJOULES_PER_MILLIJOULE);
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
     * @param time for how long the clock really ran at it, busy or idle
     * @param busyTime the workload's CPU time at it, summed over the cluster's CPUs
     */
    public record Residency(int khz, Duration time, Duration busyTime) {}

    /**
     * The use of one idle state, summed over the cluster's CPUs.
     *
     * @param time the time in it, which includes the time to leave it
     * @param entries how often it was entered
     */
    public record IdleResidency(IdleState state, Duration time, long entries) {}
}
