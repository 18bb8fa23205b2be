package org.capsim.kernel.internal.governor;

import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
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
        int targetKhz = Math.max(targetKhz(clock), clock.floorKhz());
        int khz = clock.policy().states().stream()
                .mapToInt(FrequencyPolicy.State::khz)
                .filter(step -> step >= targetKhz && step <= clock.limitKhz())
                .findFirst()
                .orElse(clock.limitKhz());
        if (khz != clock.khz()) {
            why.figure("khz", khz);
            why.decided(rule, null, clock.cpus().get(0));
            clock.set(khz);
        }
    }
}
