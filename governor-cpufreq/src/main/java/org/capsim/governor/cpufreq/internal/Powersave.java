package org.capsim.governor.cpufreq.internal;

import jakarta.inject.Inject;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;

/** Runs at the lowest frequency. */
final class Powersave extends FixedFrequency {
    private static final Rule RULE = Rule.frequency(
            "powersave", "cpufreq_gov_powersave_limits", "The powersave governor holds the lowest frequency allowed.");

    @Inject
    Powersave(Explainer why) {
        super(RULE, why);
    }

    @Override
    int targetKhz(CpuClock clock) {
        return 0;
    }
}
