package org.capsim.api.sched;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Optional;
import org.apiguardian.api.API;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.jspecify.annotations.Nullable;

/** Passes every call on to another class. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingSchedClass implements SchedClass {
    private final SchedClass delegate;

    /** Wraps a class, which the subclass injects by its name. */
    protected ForwardingSchedClass(SchedClass delegate) {
        this.delegate = delegate;
    }

    @Override
    public boolean serves(Policy policy) {
        return delegate.serves(policy);
    }

    @Override
    public void enqueue(RunQueue rq, Task task, Arrival arrival) {
        delegate.enqueue(rq, task, arrival);
    }

    @Override
    public void dequeue(RunQueue rq, Task task, Departure departure) {
        delegate.dequeue(rq, task, departure);
    }

    @Override
    public @Nullable Task pick(RunQueue rq) {
        return delegate.pick(rq);
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        return delegate.selectCpu(task, arrival);
    }

    @Override
    public boolean preempts(RunQueue rq, Task task, Task current) {
        return delegate.preempts(rq, task, current);
    }

    @Override
    public void start(RunQueue rq, Task task) {
        delegate.start(rq, task);
    }

    @Override
    public void stop(RunQueue rq, Task task) {
        delegate.stop(rq, task);
    }

    @Override
    public void charge(RunQueue rq, Task task, long nanos) {
        delegate.charge(rq, task, nanos);
    }

    @Override
    public void tick(RunQueue rq, Task task) {
        delegate.tick(rq, task);
    }

    @Override
    public void yieldCpu(RunQueue rq, Task task) {
        delegate.yieldCpu(rq, task);
    }

    @Override
    public boolean retains(RunQueue rq, Task task) {
        return delegate.retains(rq, task);
    }

    @Override
    public void pull(RunQueue rq, @Nullable Task previous) {
        delegate.pull(rq, previous);
    }

    @Override
    public void woken(RunQueue rq, Task task) {
        delegate.woken(rq, task);
    }

    @Override
    public void migrating(Task task, int destination) {
        delegate.migrating(task, destination);
    }

    @Override
    public void admit(Task task, int priority, Reservation reservation) {
        delegate.admit(task, priority, reservation);
    }

    @Override
    public void joined(RunQueue rq, Task task) {
        delegate.joined(rq, task);
    }

    @Override
    public void attributesChanged(Task task) {
        delegate.attributesChanged(task);
    }

    @Override
    public void left(RunQueue rq, Task task) {
        delegate.left(rq, task);
    }

    @Override
    public void priorityChanged(RunQueue rq, Task task, int oldPrio) {
        delegate.priorityChanged(rq, task, oldPrio);
    }

    @Override
    public void cpuTicked(RunQueue rq) {
        delegate.cpuTicked(rq);
    }

    @Override
    public void cpuFirstUsed(RunQueue rq) {
        delegate.cpuFirstUsed(rq);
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
    public boolean honoursClamps() {
        return delegate.honoursClamps();
    }

    @Override
    public boolean tracksLoad() {
        return delegate.tracksLoad();
    }

    @Override
    public int reservedFor(Task task, RunQueue rq) {
        return delegate.reservedFor(task, rq);
    }

    @Override
    public Optional<FairServer> fairServer() {
        return delegate.fairServer();
    }
}
