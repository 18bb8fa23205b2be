package org.capsim.kernel.internal.program;

import org.capsim.api.sched.Kernel;
import org.capsim.kernel.internal.core.ThreadName;
import org.jspecify.annotations.Nullable;

/**
 * The kernel thread that frees what exited threads leave behind. For a few ticks after each exit it wakes now and then,
 * and so keeps the balancer going. Without it, the last exit would leave flags such as over-utilized standing for ever.
 */
final class GracePeriods {
    private static final int WAKE_UPS = 4;
    private static final int TICKS_APART = 2;

    private final AppProcess process;
    private final Kernel machine;
    private @Nullable AppThread thread;
    private int wakeUpsLeft;

    GracePeriods(AppProcess process, Kernel machine) {
        this.process = process;
        this.machine = machine;
    }

    void begin(AppThread exiting) {
        boolean dormant = wakeUpsLeft == 0;
        wakeUpsLeft = WAKE_UPS;
        if (thread == null) {
            int cpu = process.online.get(machine.random().nextInt(process.online.size()));
            process.kernel.resume(cpu, 0, new ThreadName("rcu_preempt", -1, -1), task -> {
                AppThread created = new AppThread(process, task, new Step[] {this::poll}, 0);
                thread = created;
                return created;
            });
        } else if (dormant) {
            process.kernel.wake(thread.task, exiting.task, false, 0);
        }
    }

    private void poll(AppThread self) {
        self.retry();
        if (--wakeUpsLeft > 0) {
            process.kernel.sleepUntil(self.task, self.now() + TICKS_APART * machine.tickNs());
        } else {
            process.kernel.block(self.task);
        }
    }
}
