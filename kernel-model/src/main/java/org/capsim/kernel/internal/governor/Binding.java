package org.capsim.kernel.internal.governor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.event.Cause;
import org.capsim.api.event.TaskView;
import org.capsim.api.sched.Rule;
import org.capsim.api.topology.FrequencyPolicy;
import org.jspecify.annotations.Nullable;

/**
 * What binds a clock to a frequency.
 *
 * @param cpu the CPU that asks for most
 * @param causes the weightiest first
 * @param unlimitedKhz the frequency that there would be without the cap, the clamp or the delay among the causes
 */
record Binding(Rule rule, int cpu, int khz, List<Cause> causes, long unlimitedKhz) {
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

    Binding(Rule rule, int cpu, int khz, List<Cause> causes) {
        this(rule, cpu, khz, causes, khz);
    }

    /** Returns the end of the range that binds a clock for which a governor wants some frequency, if one does. */
    static Optional<Binding> byRange(CpuClock clock, int cpu, int khz, long wantedKhz) {
        int free = efficientKhz(clock, wantedKhz);
        if (khz == clock.limitKhz() && wantedKhz > khz && khz < clock.policy().maxKhz()) {
            return Optional.of(new Binding(CAP, cpu, khz, List.of(capOf(clock)), free));
        }
        if (free < clock.floorKhz()) {
            return Optional.of(new Binding(FLOOR, cpu, khz, List.of(floorOf(clock))));
        }
        return khz <= efficientKhz(clock, 0) ? Optional.of(new Binding(LOWEST, cpu, khz, List.of())) : Optional.empty();
    }

    static Cause capOf(CpuClock clock) {
        return new Cause(Cause.Kind.CAP, null, clock.limitOrigin(), clock.limitKhz());
    }

    static Cause floorOf(CpuClock clock) {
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

    boolean isLowest() {
        return rule.equals(LOWEST);
    }

    /** Returns the thread on whose behalf the frequency is set. */
    @Nullable
    TaskView thread() {
        return causes.stream()
                .filter(cause -> cause.kind() != Cause.Kind.DELAY)
                .findFirst()
                .map(Cause::thread)
                .orElse(null);
    }

    /** Whether this says nothing new after another, although the sizes of its causes may have changed. */
    boolean repeats(Binding other) {
        return rule.equals(other.rule)
                && khz == other.khz
                && unlimitedKhz == other.unlimitedKhz
                && Objects.equals(thread(), other.thread())
                && essence().equals(other.essence());
    }

    /** Returns the first cause and the upper clamps, with their values only where those are settings. */
    private List<Cause> essence() {
        List<Cause> essence = new ArrayList<>(2);
        for (Cause cause : causes) {
            if (essence.isEmpty() || cause.kind() == Cause.Kind.CLAMP_MAX) {
                essence.add(
                        cause.kind().isSetting() ? cause : new Cause(cause.kind(), cause.thread(), cause.origin(), 0));
            }
        }
        return essence;
    }
}
