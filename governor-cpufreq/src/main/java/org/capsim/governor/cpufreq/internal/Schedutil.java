package org.capsim.governor.cpufreq.internal;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.function.Function;
import org.capsim.api.Option;
import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.cpufreq.PerClock;
import org.capsim.api.cpufreq.RateLimit;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;
import org.jspecify.annotations.Nullable;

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

    private final Provider<LoadSignal> signal;
    private final Explainer why;
    private final PerClock<SchedutilPolicy> policies;

    @Inject
    Schedutil(Provider<LoadSignal> signal, Explainer why) {
        this(signal, why, Schedutil::ownLimit);
    }

    private Schedutil(Provider<LoadSignal> signal, Explainer why, Function<CpuClock, RateLimit> limits) {
        this.signal = signal;
        this.why = why;
        policies = new PerClock<>(clock -> new SchedutilPolicy(clock, signal.get(), limits.apply(clock), why));
    }

    private static RateLimit ownLimit(CpuClock clock) {
        long given = clock.settings().get(RATE_LIMIT);
        return new EitherWay(1000 * (given < 0 ? clock.transitionDelayUs() : given));
    }

    private record EitherWay(long quietNs) implements RateLimit {
        @Override
        public ClockReasons.@Nullable Delay holds(int fromKhz, int toKhz, long sinceChangeNs) {
            return null;
        }
    }

    @Override
    public Governor withRateLimits(Function<CpuClock, RateLimit> limits) {
        return new Schedutil(signal, why, limits);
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
