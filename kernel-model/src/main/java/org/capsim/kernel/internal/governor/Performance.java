package org.capsim.kernel.internal.governor;

import jakarta.inject.Inject;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;

/** Runs at the highest frequency allowed. */
final class Performance implements Governor {
    private static final Rule RULE = Rule.frequency(
            "performance",
            "cpufreq_gov_performance_limits",
            "The performance governor holds the highest frequency allowed.");

    private final Explainer why;

    @Inject
    Performance(Explainer why) {
        this.why = why;
    }

    @Override
    public void limitsChanged(CpuClock clock) {
        FixedFrequency.hold(clock, clock.limitKhz(), RULE, why);
    }
}
