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
        /** {@code scaling_max_freq}: the scheduler sees it as pressure, unless {@code cpufreq_pressure} is off. */
        CPUFREQ,
        /** Firmware that slows the clock without telling cpufreq: only hardware counters reveal it. */
        FIRMWARE,
        /** A thermal cooling device. It limits cpufreq, and every kernel's scheduler sees it as pressure. */
        THERMAL,
        /** Hardware that slows the clock past cpufreq and reports that as pressure, as {@code qcom-cpufreq-hw} does. */
        HARDWARE
    }

    /** Returns a {@code scaling_max_freq} that holds from the start. */
    public static FrequencyCap of(int cpu, int khz) {
        return new FrequencyCap(Duration.ZERO, cpu, khz, Source.CPUFREQ);
    }
}
