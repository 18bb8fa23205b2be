package org.capsim.kernel.internal.core;

import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** The place of one class. A class gets it while it is being built, before the ranks are known. */
final class RankedPlace implements ClassPlace {
    final String name;

    int rank;

    RankedPlace(String name) {
        this.name = name;
    }

    @Override
    public boolean has(Task task) {
        return ((KernelThread) task).slot.rank() == rank;
    }

    @Override
    public boolean hasRunnableAbove(RunQueue rq) {
        return ((Cpu) rq).usage.hasRunnableAbove(rank);
    }

    @Override
    public long timeAbove(RunQueue rq) {
        return ((Cpu) rq).usage.chargedAbove(rank);
    }

    @Override
    public void adjustRunnable(RunQueue rq, int change) {
        ((Cpu) rq).adjustRunnable(rank, change);
    }

    @Override
    public void reserveCapacity(RunQueue rq, int capacity) {
        ((Cpu) rq).reserveCapacity(rank, capacity);
    }
}
