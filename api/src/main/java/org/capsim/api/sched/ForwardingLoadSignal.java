package org.capsim.api.sched;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/** Passes every call on to another signal. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingLoadSignal implements LoadSignal {
    private final LoadSignal delegate;

    /** Wraps a signal, which the subclass injects by its name. */
    protected ForwardingLoadSignal(LoadSignal delegate) {
        this.delegate = delegate;
    }

    @Override
    public int demand(Task task) {
        return delegate.demand(task);
    }

    @Override
    public int utilization(RunQueue rq) {
        return delegate.utilization(rq);
    }

    @Override
    public int utilizationWithout(RunQueue rq, Task waking) {
        return delegate.utilizationWithout(rq, waking);
    }

    @Override
    public int utilizationWith(RunQueue rq, Task waking) {
        return delegate.utilizationWith(rq, waking);
    }

    @Override
    public int frequencyUtilization(RunQueue rq) {
        return delegate.frequencyUtilization(rq);
    }

    @Override
    public int frequencyUtilizationWithout(RunQueue rq, Task waking) {
        return delegate.frequencyUtilizationWithout(rq, waking);
    }

    @Override
    public int frequencyUtilizationWith(RunQueue rq, Task waking) {
        return delegate.frequencyUtilizationWith(rq, waking);
    }

    @Override
    public int otherUtilization(RunQueue rq) {
        return delegate.otherUtilization(rq);
    }

    @Override
    public int share(Task task, RunQueue rq) {
        return delegate.share(task, rq);
    }

    @Override
    public int sumOfShares(RunQueue rq) {
        return delegate.sumOfShares(rq);
    }
}
