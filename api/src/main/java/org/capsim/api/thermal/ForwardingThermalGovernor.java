package org.capsim.api.thermal;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/** Passes every call on to another thermal governor. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingThermalGovernor implements ThermalGovernor {
    private final ThermalGovernor delegate;

    /** Wraps a thermal governor, which the subclass injects by its name. */
    protected ForwardingThermalGovernor(ThermalGovernor delegate) {
        this.delegate = delegate;
    }

    @Override
    public Runnable bind(Zone zone) {
        return delegate.bind(zone);
    }
}
