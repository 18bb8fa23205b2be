package org.capsim.governor.cpufreq.internal;

import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.FrequencyReason;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.event.Decision;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.topology.FrequencyPolicy;

/** A governor that holds one frequency, as far as the limits allow. */
abstract sealed class FixedFrequency implements Governor permits Performance, Powersave, Userspace {

    private final Rule rule;
    private final Explainer why;

    FixedFrequency(Rule rule, Explainer why) {

        this.rule = rule;
        this.why = why;
    }

    abstract int targetKhz(CpuClock clock);

    @Override
    public final boolean ignoresUtilization() {
        return true;
    }

    @Override
    public final void limitsChanged(CpuClock clock) {
        int wantedKhz = Math.min(targetKhz(clock), clock.policy().maxKhz());
        int targetKhz = Math.max(wantedKhz, clock.floorKhz());
        int khz = clock.policy().states().stream()
                .mapToInt(FrequencyPolicy.State::khz)
                .filter(step -> step >= targetKhz && step <= clock.limitKhz())
                .findFirst()
                .orElse(clock.limitKhz());
        if (why.wanted()) {
            explain(clock, khz, wantedKhz);
        }
        clock.set(khz);
    }

    private void explain(CpuClock clock, int khz, int wantedKhz) {
        int free = clock.policy().states().stream()
                .mapToInt(FrequencyPolicy.State::khz)
                .filter(step -> step >= wantedKhz)
                .findFirst()
                .orElseThrow();
        why.figure(Decision.Figure.KHZ, khz);
        if (khz < free) {
            why.figure(Decision.Figure.UNLIMITED_KHZ, free);
            why.cause(FrequencyReason.capOf(clock));
        } else if (khz > free) {
            why.cause(FrequencyReason.floorOf(clock));
        }
        why.decided(rule, null, clock.cpus().get(0));
    }
}
