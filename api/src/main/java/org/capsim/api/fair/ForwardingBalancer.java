package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.RunQueue;

/** Passes every call on to another balancer. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingBalancer implements Balancer {
    private final Balancer delegate;

    /** Wraps a balancer, which the subclass injects by its name. */
    protected ForwardingBalancer(Balancer delegate) {
        this.delegate = delegate;
    }

    @Override
    public void cpuTicked(RunQueue rq) {
        delegate.cpuTicked(rq);
    }

    @Override
    public void ranOutOfWork(RunQueue rq) {
        delegate.ranOutOfWork(rq);
    }

    @Override
    public void cpuIdled(RunQueue rq) {
        delegate.cpuIdled(rq);
    }

    @Override
    public void tickStopped(RunQueue rq) {
        delegate.tickStopped(rq);
    }

    @Override
    public void onlyIdleTasksLeft(RunQueue rq) {
        delegate.onlyIdleTasksLeft(rq);
    }
}
