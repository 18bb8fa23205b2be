package org.capsim.api.cpufreq;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Rule;
import org.capsim.api.topology.FrequencyPolicy;

/**
 * What binds a clock to a frequency.
 *
 * @param rule the ground
 * @param cpu the CPU that asks for most
 * @param khz the frequency
 * @param causes the weightiest first
 * @param unlimitedKhz the frequency that there would be without the cap, the clamp or the delay among the causes
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record FrequencyReason(Rule rule, int cpu, int khz, List<Cause> causes, long unlimitedKhz) {
    private static final Rule LOWEST = Rule.frequency(
            "lowest-opp",
            "cpufreq_driver_resolve_freq",
            "Nothing needs more than the lowest operating point, or the lowest that is not passed over as inefficient.");
    private static final Rule CAP = Rule.frequency(
            "cap", "cpufreq_driver_resolve_freq", "A cap holds the frequency below what the governor asks for.");
    private static final Rule FLOOR = Rule.frequency(
            "floor",
            "cpufreq_driver_resolve_freq",
            "scaling_min_freq holds the frequency above what the governor asks for.");

    /** Describes a frequency that nothing holds down. */
    public FrequencyReason(Rule rule, int cpu, int khz, List<Cause> causes) {
        this(rule, cpu, khz, causes, khz);
    }

    /** Returns the end of the range that binds a clock for which a governor wants some frequency, if one does. */
    public static Optional<FrequencyReason> byRange(CpuClock clock, int cpu, int khz, long wantedKhz) {
        int free = efficientKhz(clock, wantedKhz);
        if (khz == clock.limitKhz() && wantedKhz > khz && khz < clock.policy().maxKhz()) {
            return Optional.of(new FrequencyReason(CAP, cpu, khz, List.of(capOf(clock)), free));
        }
        if (free < clock.floorKhz()) {
            return Optional.of(new FrequencyReason(FLOOR, cpu, khz, List.of(floorOf(clock))));
        }
        return khz <= efficientKhz(clock, 0)
                ? Optional.of(new FrequencyReason(LOWEST, cpu, khz, List.of()))
                : Optional.empty();
    }

    /** Returns a clock's upper limit as a cause. */
    public static Cause capOf(CpuClock clock) {
        return new Cause(Cause.Kind.CAP, null, clock.limitOrigin(), clock.limitKhz());
    }

    /** Returns a clock's lower limit as a cause. */
    public static Cause floorOf(CpuClock clock) {
        return new Cause(Cause.Kind.FLOOR, null, "scaling_min_freq", clock.floorKhz());
    }

    /** Returns the efficient operating point for a target, as if there were no limits. */
    private static int efficientKhz(CpuClock clock, long targetKhz) {
        for (FrequencyPolicy.State state : clock.policy().states()) {
            if (!state.inefficient() && state.khz() >= targetKhz) {
                return state.khz();
            }
        }
        return clock.policy().maxKhz();
    }

    /** Whether nothing needs more than the lowest operating point. */
    public boolean isLowest() {
        return rule.equals(LOWEST);
    }
}
