package org.capsim.api.cpuidle;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/** Passes every call on to another idle governor. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingIdleGovernor implements IdleGovernor {
    private final IdleGovernor delegate;

    /** Wraps an idle governor, which the subclass injects by its name. */
    protected ForwardingIdleGovernor(IdleGovernor delegate) {
        this.delegate = delegate;
    }

    @Override
    public int select(IdleCpu cpu) {
        return delegate.select(cpu);
    }

    @Override
    public void woke(IdleCpu cpu, int state, long sleptNs, boolean byTick) {
        delegate.woke(cpu, state, sleptNs, byTick);
    }
}
