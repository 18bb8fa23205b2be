package org.capsim.governor.cpufreq.internal;

import jakarta.inject.Inject;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;

/** Runs at the highest frequency allowed. */
final class Performance extends FixedFrequency {
    private static final Rule RULE = Rule.frequency(
            "performance",
            "cpufreq_gov_performance_limits",
            "The performance governor holds the highest frequency allowed.");

    @Inject
    Performance(Explainer why) {
        super(RULE, why);
    }

    @Override
    int targetKhz(CpuClock clock) {
        return clock.policy().maxKhz();
    }
}
