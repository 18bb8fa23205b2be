package org.capsim.kernel.internal.core;

import org.jspecify.annotations.Nullable;

/** A cpufreq driver without a fast switch. A thread must call it, and sleeps until the clock has changed. */
final class SlowDriver {

    private final FrequencyDomainState clock;
    private final long transitionNs;
    private final KernelWorker ownThread;
    private final Runnable beginInOwnThread;
    private boolean busy;

    SlowDriver(Machine machine, FrequencyDomainState clock, long transitionNs) {
        this.clock = clock;
        this.transitionNs = transitionNs;
        KernelWorker thread =
                KernelWorker.ofPolicy(machine, machine.cpus[clock.cpus().get(0)]);
        ownThread = thread;
        beginInOwnThread = () -> begin(thread);
    }

    /** The clock is to follow what was last set. A governor's worker sees to that itself, and else the policy's thread. */
    void request(@Nullable KernelWorker caller) {
        if (busy) {
            return;
        }
        busy = true;
        if (caller != null) {
            begin(caller);
        } else {
            ownThread.submit(beginInOwnThread);
        }
    }

    private void begin(KernelWorker worker) {
        int target = clock.khz();
        busy = target != clock.switchedKhz();
        if (busy) {
            worker.sleepThen(transitionNs, () -> {
                clock.switchTo(target);
                begin(worker);
            });
        }
    }
}
