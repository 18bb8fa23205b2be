package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Task;

/** Passes every call on to another timeline. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingTimeline implements Timeline {
    private final Timeline delegate;

    /** Wraps a timeline. */
    protected ForwardingTimeline(Timeline delegate) {
        this.delegate = delegate;
    }

    @Override
    public void add(Task task, Arrival arrival) {
        delegate.add(task, arrival);
    }

    @Override
    public void remove(Task task, Departure departure) {
        delegate.remove(task, departure);
    }

    @Override
    public Task first() {
        return delegate.first();
    }

    @Override
    public boolean charge(Task task, long nanos) {
        return delegate.charge(task, nanos);
    }

    @Override
    public void start(Task task) {
        delegate.start(task);
    }

    @Override
    public void stop(Task task) {
        delegate.stop(task);
    }

    @Override
    public boolean tick(Task task) {
        return delegate.tick(task);
    }

    @Override
    public boolean preempts(Task task, Task current) {
        return delegate.preempts(task, current);
    }

    @Override
    public void displace(Task task) {
        delegate.displace(task);
    }

    @Override
    public void yieldCpu(Task task) {
        delegate.yieldCpu(task);
    }

    @Override
    public boolean retains(Task task) {
        return delegate.retains(task);
    }

    @Override
    public Timeline innermost() {
        return delegate.innermost();
    }
}
