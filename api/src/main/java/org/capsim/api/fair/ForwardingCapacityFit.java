package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.Task;

/** Passes every call on to another judgement. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingCapacityFit implements CapacityFit {
    private final CapacityFit delegate;

    /** Wraps a judgement, which the subclass injects by its name. */
    protected ForwardingCapacityFit(CapacityFit delegate) {
        this.delegate = delegate;
    }

    @Override
    public boolean fits(Task task, int cpu) {
        return delegate.fits(task, cpu);
    }

    @Override
    public boolean isOverutilized(int cpu) {
        return delegate.isOverutilized(cpu);
    }
}
