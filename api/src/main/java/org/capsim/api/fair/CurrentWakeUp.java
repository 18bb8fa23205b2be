package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** The wake-up that a class is placing, for it to show to {@link CpuRule}s. It is reused. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public final class CurrentWakeUp implements WakeUp {
    private final Kernel kernel;

    @SuppressWarnings("NullAway.Init") // It is set before each use.
    private Task task;

    private int target;

    /** Creates one that has not begun. */
    public CurrentWakeUp(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Turns to another task, whose target is at first its previous CPU. */
    public void begin(Task woken) {
        task = woken;
        target = woken.cpu();
    }

    /** Sets the {@link #target}. */
    public void aimAt(int cpu) {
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
