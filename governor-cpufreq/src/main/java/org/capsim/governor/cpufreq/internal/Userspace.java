package org.capsim.governor.cpufreq.internal;

import jakarta.inject.Inject;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;

/** Runs at the frequency that the settings give.  */
final class Userspace extends FixedFrequency {
    static final Option<Long> SPEED = Option.number(
                    "scaling_setspeed",
                    0,
                    0,
                    Integer.MAX_VALUE,
                    "The frequency in kHz that the userspace governor asks for.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/policyN/scaling_setspeed");

    private static final Rule RULE = Rule.frequency(
            "userspace",
            "cpufreq_set",
            "The userspace governor holds the lowest frequency that reaches scaling_setspeed.");

    @Inject
    Userspace(Explainer why) {
        super(RULE, why);
    }

    @Override
    int targetKhz(CpuClock clock) {
        int khz = clock.settings().get(SPEED).intValue();
        if (khz == 0) {
            throw new InputException(
                    "the userspace governor needs a frequency; give one with --set scaling_setspeed=KHZ");
        }
        return khz;
    }
}
