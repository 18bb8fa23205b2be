package org.capsim.kernel.internal.governor;

import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.topology.FrequencyPolicy;

/** A governor that holds one frequency, as far as the limit allows. */
abstract sealed class FixedFrequency implements Governor permits Performance, Powersave, Userspace {
    private final int targetKhz;
    private final Rule rule;
    private final Explainer why;

    FixedFrequency(int targetKhz, Rule rule, Explainer why) {
        this.targetKhz = targetKhz;
        this.rule = rule;
        this.why = why;
    }

    @Override
    public final boolean ignoresUtilization() {
        return true;
    }

    @Override
    public final void limitsChanged(CpuClock clock) {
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
