package org.capsim.sched.cfs.internal.placement;

import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.EnergyCandidate;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.Fit;
import org.jspecify.annotations.Nullable;

/** One CPU as EAS weighs it for the present wake-up, with its price once that is known. */
final class Candidate implements EnergyCandidate {
    final FairQueue queue;
    final RunQueue rq;
    /** The next CPU of the performance domain. Domains are small, and a chain spares the set-up of a loop over an array. */
    final @Nullable Candidate next;

    /** The CPU's utilization with the task. */
    int utilizationWith;
    /** The performance that the CPU needs without the task, once its domain has been surveyed. */
    int need;
    /** The energy that the task would add here. */
    long energy = Long.MAX_VALUE;

    private final WakeUp wake;
    private final int cpu;
    private boolean hasRoom;
    private boolean fits;
    private int spare;
    private int domainCapacity;

    Candidate(WakeUp wake, FairQueue queue, @Nullable Candidate next) {
        this(wake, queue, next, queue.cpu);
    }

    private Candidate(WakeUp wake, FairQueue queue, @Nullable Candidate next, int cpu) {
        this.wake = wake;
        this.queue = queue;
        this.next = next;
        this.cpu = cpu;
        rq = queue.rq;
    }

    /** Returns the stand-in for no CPU, which fits nothing and has no capacity. */
    static Candidate none(WakeUp wake, FairState state) {
        return new Candidate(wake, state.queue(0), null, CpuRule.PASS);
    }

    void set(Fit fit, int newSpare, int newDomainCapacity) {
        hasRoom = fit != Fit.TOO_SMALL;
        fits = fit == Fit.FITS;
        spare = newSpare;
        domainCapacity = newDomainCapacity;
    }

    boolean exists() {
        return cpu != CpuRule.PASS;
    }

    /** Returns the capacity of each CPU of the performance domain under the present cap. */
    int domainCapacity() {
        return domainCapacity;
    }

    @Override
    public Task task() {
        return wake.task();
    }

    @Override
    public int cpu() {
        return cpu;
    }

    @Override
    public boolean hasRoom() {
        return hasRoom;
    }

    @Override
    public boolean fits() {
        return fits;
    }

    @Override
    public int spareCapacity() {
        return spare;
    }
}
