package org.capsim.sched.pixel.internal;

import jakarta.inject.Inject;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.CapacityFit;
import org.capsim.api.fair.FairCpus;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** A task fits if its clamped utilization leaves the margin free. Unlike in mainline, a clamp so gets the margin too. */
final class PixelFit implements CapacityFit {
    static final Option<Long> THRESHOLD = Option.number(
                    "util_threshold",
                    1280,
                    Capacity.SCALE,
                    10 * Capacity.SCALE,
                    "In Google's scheduler, the capacity that a utilization of 1024 needs, in placement and for the frequency.")
            .inLinux("/proc/vendor_sched/util_threshold");

    private final FairCpus fair;
    private final long threshold;

    @Inject
    PixelFit(FairCpus fair, Settings settings) {
        this.fair = fair;
        threshold = settings.get(THRESHOLD);
    }

    static int clamped(int utilization, Task task) {
        return Math.min(Math.max(utilization, task.clampMin()), task.clampMax());
    }

    /** Returns how much a CPU's present work would mind being disturbed. Work without clamps gives 1024. */
    static int importance(RunQueue rq) {
        return rq.clampMin() + rq.clampMax();
    }

    int withMargin(int utilization) {
        return (int) (utilization * threshold / Capacity.SCALE);
    }

    boolean holds(int utilization, int capacity) {
        return utilization * threshold < (long) capacity * Capacity.SCALE;
    }

    @Override
    public boolean fits(Task task, int cpu) {
        return holds(clamped(task.demand(), task), fair.capacity(cpu));
    }

    @Override
    public boolean isOverutilized(int cpu) {
        return withMargin(fair.utilization(cpu)) > fair.capacity(cpu);
    }
}
