package org.capsim.kernel.internal.core;

import java.util.List;
import java.util.OptionalInt;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.cpufreq.Governor;

/**
 * How one cpufreq policy is run.
 *
 * @param settings the run's settings, with the policy's own on top
 */
public record PolicySetup(
        Settings settings,
        Governor governor,
        FrequencyDomain domain,
        OptionalInt driverCapKhz,
        OptionalInt driverFloorKhz) {
    static final Option<Boolean> CPUFREQ_DT = Option.flag(
                    "cpufreq_dt",
                    false,
                    "Takes the driver to be cpufreq-dt, which has no fast switch and takes its transition latency from the device tree.")
            .per(Option.Scope.CLOCK)
            .inLinux("CONFIG_CPUFREQ_DT");
    static final Option<Long> TRANSITION = Option.number(
                    "cpufreq_transition_us",
                    0,
                    0,
                    1_000_000,
                    "How long a thread sleeps in the cpufreq driver for each change of frequency; 0 is a fast switch, which needs no thread.")
            .per(Option.Scope.CLOCK);
    static final Option<String> DELAY_RULE = Option.choice(
            "transition_delay_rule",
            List.of("1.5x", "1000x"),
            "How the default rate_limit_us and sampling_rate follow from the driver's transition latency; 1000x stops at 10 ms.");

    private static final long UNKNOWN_DELAY_US = 1000;
    private static final long LONGEST_MULTIPLIED_US = 10_000;

    long transitionDelayUs() {
        if (domain.transitionDelayUs() > 0) {
            return domain.transitionDelayUs();
        }
        long latencyUs = driverLatencyUs();
        if (latencyUs == 0) {
            return UNKNOWN_DELAY_US;
        }
        return settings.get(DELAY_RULE).equals("1.5x")
                ? latencyUs + latencyUs / 2
                : Math.min(1000 * latencyUs, LONGEST_MULTIPLIED_US);
    }

    /** Other drivers than cpufreq-dt take no notice of the tree's figure. */
    private long driverLatencyUs() {
        return domain.latencyIsFromTree() && !settings.get(CPUFREQ_DT)
                ? 0
                : domain.transitionLatencyNs().orElse(0) / 1000;
    }

    /** Returns the time that a thread sleeps for each change of frequency, or 0 with a fast switch. */
    long transitionUs() {
        long given = settings.get(TRANSITION);
        return given == 0 && settings.get(CPUFREQ_DT) ? Math.max(1, driverLatencyUs()) : given;
    }
}
