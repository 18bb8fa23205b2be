package org.capsim.sched.cfs.internal.placement;

import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.EnergyCandidate;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Fit;

/** A CPU that EAS weighs, with its price once that is known. It is reused. */
final class Candidate implements EnergyCandidate {
    private final WakeUp wake;
    private int cpu;
    private boolean hasRoom;
    private boolean fits;
    private int spare;
    private int domainCapacity;

    /** The energy that the task would add here. */
    long energy;

    Candidate(WakeUp wake) {
        this.wake = wake;
    }

    void set(int newCpu, Fit fit, int newSpare, int newDomainCapacity) {
        cpu = newCpu;
        hasRoom = fit != Fit.TOO_SMALL;
        fits = fit == Fit.FITS;
        spare = newSpare;
        domainCapacity = newDomainCapacity;
    }

    void clear() {
        set(CpuRule.PASS, Fit.TOO_SMALL, -1, 0);
        energy = Long.MAX_VALUE;
    }

    void copy(Candidate other) {
        cpu = other.cpu;
        hasRoom = other.hasRoom;
        fits = other.fits;
        spare = other.spare;
        domainCapacity = other.domainCapacity;
        energy = other.energy;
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
