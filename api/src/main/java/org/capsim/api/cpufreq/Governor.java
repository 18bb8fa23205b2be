package org.capsim.api.cpufreq;

/** Chooses the frequency of each frequency domain: {@code struct cpufreq_governor}. */
public interface Governor {
    /** Whether the frequency follows utilization as schedutil's does, which EAS needs in order to predict it. */
    default boolean followsUtilization() {
        return false;
    }
}
