package org.capsim.sched.cfs.internal.placement;

import java.util.Arrays;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** How often each task has lately woken another task than the time before: {@code record_wakee}. */
final class WakePartners {
    private final Kernel kernel;
    private final long jiffiesASecond;
    private final PerTask<Partners> partners = new PerTask<>(task -> new Partners());

    /** A timer on an idle CPU wakes tasks in the name of that CPU's idle task. */
    private final Partners[] idlePartners;

    WakePartners(Kernel kernel, int cpus) {
        this.kernel = kernel;
        jiffiesASecond = 1_000_000_000 / kernel.tickNs();
        idlePartners = new Partners[cpus];
        Arrays.setAll(idlePartners, cpu -> new Partners());
    }

    void noteWakeUp(RunQueue here, Task task) {
        Partners waker = wakerOn(here);
        if (kernel.jiffies() > waker.halvedAt + jiffiesASecond) {
            waker.changes /= 2;
            waker.halvedAt = kernel.jiffies();
        }
        if (waker.lastWoken != task.id()) {
            waker.lastWoken = task.id();
            waker.changes++;
        }
    }

    /** Whether one of the two serves more partners than a cache has CPUs, and the other too is no loner: {@code wake_wide}. */
    boolean areOneToMany(RunQueue here, Task task, int cacheCpus) {
        long waker = wakerOn(here).changes;
        long woken = partners.get(task).changes;
        long fewer = Math.min(waker, woken);
        return fewer >= cacheCpus && Math.max(waker, woken) >= fewer * cacheCpus;
    }

    private Partners wakerOn(RunQueue here) {
        Task current = here.current();
        return current == null ? idlePartners[here.cpu()] : partners.get(current);
    }

    private static final class Partners {
        private int lastWoken = -1;
        private long changes;
        private long halvedAt;
    }
}
