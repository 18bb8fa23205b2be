package org.capsim.sched.cfs.internal.timeline;

import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.jspecify.annotations.Nullable;

/** What a timeline orders: a task, or a cgroup's timeline on the same CPU. After {@code struct sched_entity}. */
public class Entity {
    private static final long SHORTEST_SLICE_NS = 100_000;
    private static final long LONGEST_SLICE_NS = 100_000_000;

    /** Null for a cgroup. */
    final @Nullable Task ownTask;

    int weight = Task.NICE_0_WEIGHT;
    boolean idle;

    /** The slice that the entity asks for, or 0. */
    long requestedSliceNs;

    long vruntime;

    // EEVDF's own.
    long deadline;

    /** The service that the entity was owed when it left its queue; negative if it had had too much. */
    long lag;

    /** The weight that the entity had then. */
    int lagWeight = Task.NICE_0_WEIGHT;

    /** Whether {@link #deadline} counts from the vruntime, so that it survives a move. */
    boolean deadlineIsRelative;

    /** Whether the entity may finish the slice with which it got the CPU. */
    boolean sliceProtected;

    /** The virtual time at which that protection ends, if that is before the slice does. */
    long protectedUntil = Long.MAX_VALUE;

    /** CFS's own: the timeline on which the vruntime counts, or null if it counts from the floor of whichever is next. */
    @Nullable
    LeastVruntimeTimeline home;

    protected Entity(@Nullable Task task) {
        ownTask = task;
    }

    /** Whether the entity is a task whose cgroup is out of quota on its CPU. */
    protected boolean isHeldBack() {
        return false;
    }

    public final int weight() {
        return weight;
    }

    /** Whether the entity is a {@code SCHED_IDLE} task or a group with {@code cpu.idle}. */
    public final boolean isIdle() {
        return idle;
    }

    /** Takes over a task's weight and slice, which hold until the next call, whatever the task changes meanwhile. */
    public final void adopt(Task task) {
        if (weight != task.weight()) {
            weight = task.weight();
            // No nice value has the weight of this policy.
            idle = task.policy().equals(Policy.IDLE);
        }
        long requested = idle ? 0 : task.reservation().runtimeNs();
        requestedSliceNs = requested == 0 ? 0 : Math.max(SHORTEST_SLICE_NS, Math.min(requested, LONGEST_SLICE_NS));
    }

    /** Sets the weight of an entity that is on no timeline. */
    protected final void setWeight(int value) {
        weight = value;
    }

    protected final void setIdle(boolean value) {
        idle = value;
    }

    protected final void requestSlice(long nanos) {
        requestedSliceNs = nanos;
    }
}
