package org.capsim.sched.cfs.internal.state;

import jakarta.inject.Inject;
import org.capsim.api.fair.CapacityFit;
import org.capsim.api.sched.Task;

/** Judges a task, and all of a CPU's tasks together, by the same margin and clamps: {@code util_fits_cpu}. */
public final class LinuxCapacityFit implements CapacityFit {
    private final FairState state;

    @Inject
    LinuxCapacityFit(FairState state) {
        this.state = state;
    }

    @Override
    public boolean fits(Task task, int cpu) {
        return state.fits(task, cpu);
    }

    @Override
    public boolean isOverutilized(int cpu) {
        FairQueue queue = state.queue(cpu);
        return queue.fit(queue.utilization(), queue.rq.clampMin(), queue.rq.clampMax()) == Fit.TOO_SMALL;
    }
}
