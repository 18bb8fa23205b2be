package org.capsim.sched.cfs.internal.placement;

import org.capsim.api.fair.WakeUp;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** The wake-up that is being placed. It is reused. */
final class CurrentWakeUp implements WakeUp {
    private final Kernel kernel;

    @SuppressWarnings("NullAway.Init") // It is set before each use.
    private Task task;

    private int target;

    CurrentWakeUp(Kernel kernel) {
        this.kernel = kernel;
    }

    void begin(Task woken) {
        task = woken;
        target = woken.cpu();
    }

    void aimAt(int cpu) {
        target = cpu;
    }

    @Override
    public Task task() {
        return task;
    }

    @Override
    public RunQueue waker() {
        return kernel.thisCpu();
    }

    @Override
    public int target() {
        return target;
    }

    @Override
    public boolean isSynchronous() {
        return kernel.isSynchronousWakeUp();
    }
}
