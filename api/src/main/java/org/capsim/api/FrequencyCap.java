package org.capsim.api;

import java.time.Duration;

/**
 * A limit on the frequency of one CPU's frequency domain. It holds until the next cap from the same source.
 *
 * @param from the time at which the limit starts, counted from the start of the run
 * @param cpu any CPU of the domain
 * @param khz the highest frequency allowed
 * @param source who sets the limit, which decides whether the kernel knows of it
 */
public record FrequencyCap(Duration from, int cpu, int khz, Source source) {
    /** Who sets a limit. */
    public enum Source {
        /** {@code scaling_max_freq} or a thermal cooling device: the scheduler sees it as pressure. */
        CPUFREQ,
        /** Firmware that slows the clock without telling cpufreq: only hardware counters reveal it. */
        FIRMWARE
    }

    /** Returns a {@code scaling_max_freq} that holds from the start. */
    public static FrequencyCap of(int cpu, int khz) {
        return new FrequencyCap(Duration.ZERO, cpu, khz, Source.CPUFREQ);
    }
}
