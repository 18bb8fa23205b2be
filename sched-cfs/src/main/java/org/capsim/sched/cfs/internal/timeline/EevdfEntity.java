package org.capsim.sched.cfs.internal.timeline;

import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;

/** A task's place in EEVDF's virtual time. */
final class EevdfEntity {
    private static final long SHORTEST_SLICE_NS = 100_000;
    private static final long LONGEST_SLICE_NS = 100_000_000;

    final Task task;
    int weight;
    long sliceNs;
    long vruntime;
    long deadline;

    /** The service that the task was owed when it left its queue; negative if it had had too much. */
    long lag;

    /** Whether {@link #deadline} counts from the vruntime, so that it survives a move. */
    boolean deadlineIsRelative;

    /** Whether the task may finish the slice with which it got the CPU: {@code RUN_TO_PARITY}. */
    boolean sliceProtected;

    EevdfEntity(Task task) {
        this.task = task;
        weight = task.weight();
    }

    /** Takes over the task's present weight and slice. */
    void adoptAttributes(long baseSliceNs) {
        if (weight != task.weight()) {
            lag = lag * weight / task.weight();
            weight = task.weight();
        }
        long requested = task.reservation().runtimeNs();
        boolean custom = requested > 0 && !task.policy().equals(Policy.IDLE);
        sliceNs = custom ? Math.max(SHORTEST_SLICE_NS, Math.min(requested, LONGEST_SLICE_NS)) : baseSliceNs;
    }

    long virtualSlice() {
        return VirtualTime.of(sliceNs, weight);
    }
}
