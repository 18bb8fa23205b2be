package org.capsim.api.topology;

import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.board.OperatingPoint;

/**
 * A cpufreq policy: CPUs that share a clock. With power figures it is also a performance domain of the energy model.
 *
 * @param cpus its CPUs, offline ones included
 * @param states its operating points, slowest first
 */
public record FrequencyPolicy(CpuSet cpus, List<State> states) {
    /** Copies the states. */
    public FrequencyPolicy {
        states = List.copyOf(states);
    }

    /** Returns the top frequency. */
    public int maxKhz() {
        return states.get(states.size() - 1).khz();
    }

    /** Whether the energy model covers this policy. An artificial one has costs, but no power. */
    public boolean hasEnergyModel() {
        return states.get(0).microwatts() > 0 || states.get(0).cost() > 0;
    }

    /**
     * One operating point ({@code struct em_perf_state}).
     *
     * @param khz the frequency
     * @param performance a CPU's capacity at that frequency
     * @param microwatts a busy CPU's power, or 0 if the energy model has none
     * @param cost the energy for a unit of work, in the kernel's units, or 0 without an energy model
     * @param inefficient whether a faster point costs no more, so that cpufreq and EAS pass over this one
     * @param wfiMicrowatts see {@link OperatingPoint#wfiMicrowatts}
     * @param sharedMicrowatts see {@link OperatingPoint#sharedMicrowatts}
     */
    public record State(
            int khz,
            int performance,
            long microwatts,
            long cost,
            boolean inefficient,
            long wfiMicrowatts,
            long sharedMicrowatts) {
        /** Describes a point whose idle power is unknown. */
        public State(int khz, int performance, long microwatts, long cost, boolean inefficient) {
            this(khz, performance, microwatts, cost, inefficient, 0, 0);
        }
    }
}
