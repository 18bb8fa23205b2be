package org.capsim.governor.cpufreq.internal;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import org.capsim.api.Option;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.cpufreq.PerClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;

/** Follows the utilization of the busiest CPU of each clock, with headroom: {@code cpufreq_schedutil.c}. */
final class Schedutil implements Governor {
    static final Option<Long> RATE_LIMIT = Option.number(
                    "rate_limit_us",
                    -1,
                    -1,
                    10_000_000,
                    "The least time between two of schedutil's frequency changes; -1 takes the driver's, which is 1000 unless the board gives its latency.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/policyN/schedutil/rate_limit_us");

    private final PerClock<SchedutilPolicy> policies;

    @Inject
    Schedutil(Provider<LoadSignal> signal, Explainer why) {
        policies = new PerClock<>(clock -> new SchedutilPolicy(clock, signal.get(), why));
    }

    @Override
    public boolean followsUtilization() {
        return true;
    }

    @Override
    public void limitsChanged(CpuClock clock) {
        policies.get(clock).limitsChanged();
    }

    @Override
    public void utilizationChanged(CpuClock clock, RunQueue rq) {
        policies.get(clock).utilizationChanged(rq, false);
    }

    @Override
    public void ioWaitEnded(CpuClock clock, RunQueue rq) {
        policies.get(clock).utilizationChanged(rq, true);
    }
}
