package org.capsim.sched.cfs.internal.placement;

import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.EnergyCandidate;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Fit;

/** One CPU as EAS weighs it for the present wake-up, with its price once that is known. */
final class Candidate implements EnergyCandidate {
    /** Where the CPU stands in its performance domain. */
    final int position;
    /** The energy that the task would add here. */
    long energy = Long.MAX_VALUE;

    private final WakeUp wake;
    private final int cpu;
    private boolean hasRoom;
    private boolean fits;
    private int spare;
    private int domainCapacity;

    Candidate(WakeUp wake, int cpu, int position) {
        this.wake = wake;
        this.cpu = cpu;
        this.position = position;
    }

    /** Returns the stand-in for no CPU, which fits nothing and has no capacity. */
    static Candidate none(WakeUp wake) {
        return new Candidate(wake, CpuRule.PASS, -1);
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
