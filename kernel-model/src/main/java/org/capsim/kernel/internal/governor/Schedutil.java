package org.capsim.kernel.internal.governor;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.RunQueue;

/** Follows the utilization of the busiest CPU of each clock, with headroom: {@code cpufreq_schedutil.c}. */
final class Schedutil implements Governor {
    static final Option<Long> RATE_LIMIT = Option.number(
            "rate_limit_us", 1000, 0, 10_000_000, "The least time between two of schedutil's frequency changes.");

    private final Explainer why;
    private final long rateLimitNs;
    private final Settings settings;
    private SchedutilPolicy[] policies = {};

    @Inject
    Schedutil(Settings settings, Explainer why) {
        this.why = why;
        this.settings = settings;
        rateLimitNs = settings.get(RATE_LIMIT) * 1000;
    }

    @Override
    public boolean followsUtilization() {
        return true;
    }

    @Override
    public void limitsChanged(CpuClock clock) {
        if (clock.index() >= policies.length) {
            policies = Arrays.copyOf(policies, clock.index() + 1);
            policies[clock.index()] = new SchedutilPolicy(clock, rateLimitNs, settings, why);
        }
        policies[clock.index()].limitsChanged();
    }

    @Override
    public void utilizationChanged(CpuClock clock, RunQueue rq) {
        policies[clock.index()].utilizationChanged(rq);
    }
}
