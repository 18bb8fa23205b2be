package org.capsim.api.arch;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apiguardian.api.API;
import org.capsim.api.Settings;

/**
 * The kernel's belief about the hardware. How fast work really proceeds is not up to the architecture, so a belief can
 * be wrong. One instance serves one run; it may inject the board, the {@link Settings}, {@link CycleCounters} and the
 * {@link SimulationClock}.
 */
public interface Architecture {
    /** Returns the CPU's capacity at its top frequency, from 1 to 1024: {@code arch_scale_cpu_capacity}. Read at boot. */
    int cpuCapacity(int cpu);

    /**
     * Returns the CPU's present frequency as a share of its top one, up to 1024: {@code arch_scale_freq_capacity}. The
     * value may change only in {@link #frequencyChanged} and {@link #tick} for that CPU, after which it is read.
     */
    int frequencyCapacity(int cpu);

    /** Whether {@link #frequencyCapacity} follows the clock, which EAS needs: {@code arch_scale_freq_invariant}. */
    default boolean frequencyInvariant() {
        return true;
    }

    /** Tells of a frequency that cpufreq has set: {@code arch_set_freq_scale}. */
    default void frequencyChanged(int cpu, int khz, int maxKhz) {}

    /** Tells of a scheduler tick on the CPU: {@code arch_scale_freq_tick}. */
    default void tick(int cpu) {}

    /** Whether the balancer should fill CPUs in the order of {@link #packingPriority}: {@code SD_ASYM_PACKING}. */
    default boolean packsByPriority() {
        return false;
    }

    /** Returns how much the CPU is preferred, higher being better: {@code arch_asym_cpu_priority}. Read at boot. */
    default int packingPriority(int cpu) {
        return -cpu;
    }

    /** Whether packing applies at a level: {@code SMT}, {@code CLS}, {@code MC} or {@code PKG}. Read at boot. */
    default boolean packsAt(String level) {
        return packsByPriority() && !level.equals("SMT");
    }

    /** Whether clusters get a sched domain unless the settings say otherwise: {@code CONFIG_SCHED_CLUSTER}. */
    default boolean schedulesClusters() {
        return false;
    }

    /** Whether a driver gives the board's power figures to the kernel as an energy model, which EAS needs. */
    default boolean registersEnergyModel() {
        return true;
    }

    /** Whether ondemand counts I/O waits as load unless it is told otherwise: {@code od_should_io_be_busy}. */
    default boolean countsIoWaitAsBusy() {
        return false;
    }

    /** Returns the highest frequency that the driver's own settings leave a CPU, if they set one. Read at boot. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default OptionalInt driverCapKhz(int cpu) {
        return OptionalInt.empty();
    }

    /** Returns the lowest, likewise. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default OptionalInt driverFloorKhz(int cpu) {
        return OptionalInt.empty();
    }

    /** Returns what the user should know of settings that were given to this architecture. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default List<String> warnings() {
        return List.of();
    }

    /** Returns a warning if this architecture's usual driver means something else by a governor's name. */
    default Optional<String> governorWarning(String governor) {
        return Optional.empty();
    }
}
