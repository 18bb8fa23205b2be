package org.capsim.api.cpufreq;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.function.Function;
import org.apiguardian.api.API;
import org.capsim.api.sched.RunQueue;

/** Passes every call on to another governor. Extend it, and override what should differ. One that overrides {@link #utilizationChanged} of a governor that ignores it must override {@link #ignoresUtilization} too. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingGovernor implements Governor {
    private final Governor delegate;

    /** Wraps a governor, which the subclass injects by its name. */
    protected ForwardingGovernor(Governor delegate) {
        this.delegate = delegate;
    }

    @Override
    public void limitsChanged(CpuClock clock) {
        delegate.limitsChanged(clock);
    }

    @Override
    public void utilizationChanged(CpuClock clock, RunQueue rq) {
        delegate.utilizationChanged(clock, rq);
    }

    @Override
    public void ioWaitEnded(CpuClock clock, RunQueue rq) {
        delegate.ioWaitEnded(clock, rq);
    }

    @Override
    public boolean ignoresUtilization() {
        return delegate.ignoresUtilization();
    }

    @Override
    public boolean followsUtilization() {
        return delegate.followsUtilization();
    }

    @Override
    public Governor withRateLimits(Function<CpuClock, RateLimit> limits) {
        return delegate.withRateLimits(limits);
    }
}
