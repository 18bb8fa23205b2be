package org.capsim.sched.dl.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;

/**
 * Greedy reclamation of unused bandwidth, GRUB. A task that asks for it is charged only for the share of its CPU that
 * is in active use, so its runtime lasts longer while others sleep or nobody has reserved the rest: {@code grub_reclaim}.
 */
final class Reclaiming {
    static final Option<String> SHARE = Option.choice(
            "grub_share",
            List.of("of-limit", "unscaled"),
            "Whether reclaiming measures the active bandwidth against sched_rt_runtime_us, or against the whole CPU.");

    private final Admission admission;
    private final boolean ofLimit;

    Reclaiming(Settings settings, Admission admission) {
        this.admission = admission;
        ofLimit = settings.get(SHARE).equals("of-limit");
    }

    /** Returns the runtime that some running time costs. The CPU's speed plays no part. */
    long cost(TaskBudget budget, DeadlineQueue queue, long nanos) {
        long limit = admission.limitOfACpu();
        long inUse = admission.reservedOfACpu(budget.task) - queue.inactiveBandwidth();
        long share = ofLimit
                ? Bandwidth.of(Math.max(inUse, budget.bandwidth), limit)
                : Math.max(Bandwidth.WHOLE_CPU - limit + inUse, Bandwidth.of(budget.bandwidth, limit));
        return (nanos * share) >> Bandwidth.SHIFT;
    }
}
