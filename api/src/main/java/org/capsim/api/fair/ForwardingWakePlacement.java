package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Task;

/** Passes every call on to another placement. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingWakePlacement implements WakePlacement {
    private final WakePlacement delegate;

    /** Wraps a placement, which the subclass injects by its name. */
    protected ForwardingWakePlacement(WakePlacement delegate) {
        this.delegate = delegate;
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        return delegate.selectCpu(task, arrival);
    }
}
