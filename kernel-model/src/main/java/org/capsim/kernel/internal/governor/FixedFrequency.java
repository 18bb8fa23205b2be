package org.capsim.kernel.internal.governor;

import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.topology.FrequencyPolicy;

/** What the governors that ignore utilization have in common. */
final class FixedFrequency {
    private FixedFrequency() {}

    static void hold(CpuClock clock, int targetKhz, Rule rule, Explainer why) {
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
