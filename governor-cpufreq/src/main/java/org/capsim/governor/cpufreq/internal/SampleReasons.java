package org.capsim.governor.cpufreq.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.FrequencyReason;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;

/** Says what binds a clock under a sampling governor: the threads that ran in the last sample, or an end of the range. */
final class SampleReasons {
    private final CpuClock clock;
    private final ClockReasons reasons;

    /** By CPU, the threads behind the load that counts. */
    private final Map<Integer, List<Cause>> runners = new HashMap<>();

    private int load;

    SampleReasons(CpuClock clock, Explainer why) {
        this.clock = clock;

        reasons = clock.reasons(cpu -> why.figure("load_percent", load)).orElseThrow();
    }

    /** A CPU has been sampled. After a long sleep its earlier load counts again, and so do the threads behind that. */
    void sampled(int cpu, boolean repeatsEarlierLoad) {
        List<Cause> latest = reasons.takeRunners(cpu);
        if (!repeatsEarlierLoad) {
            runners.put(cpu, latest);
        }
    }

    void limitsChanged() {
        reasons.limitsChanged();
    }

    /** The governor wants a frequency for the load of a CPU, and has made an operating point of it. */
    void chose(Rule rule, int cpu, int loadPercent, int khz, long wantedKhz, boolean followsLoad) {
        load = loadPercent;
        List<Cause> causes = followsLoad
                ? runners.getOrDefault(cpu, List.of())
                : List.of(new Cause(Cause.Kind.OTHER, null, "an earlier load, from which it steps down", 0));
        FrequencyReason binding =
                FrequencyReason.byRange(clock, cpu, khz, wantedKhz).orElse(new FrequencyReason(rule, cpu, khz, causes));
        if (khz == clock.khz()) {
            reasons.kept(binding);
        } else {
            reasons.changing(binding);
        }
    }
}
