package org.capsim.sched.cfs.internal.tree;

import org.capsim.api.TaskGroup;
import org.jspecify.annotations.Nullable;

/** A cgroup other than the root, across all CPUs: {@code struct task_group}. */
final class Cgroup {
    /** The weight of a group with {@code cpu.idle}, as of a {@code SCHED_IDLE} task. */
    private static final int IDLE_SHARES = 3;

    final String path;
    final @Nullable Cgroup parent;
    final int shares;
    final boolean idle;
    final @Nullable Quota quota;

    /** By CPU; made when the first task comes. */
    final @Nullable GroupEntity[] entities;

    /** The sum of the loads that the CPUs have published. */
    long load;

    Cgroup(TaskGroup settings, @Nullable Cgroup parent, @Nullable Quota quota, int cpus) {
        this.parent = parent;
        this.quota = quota;
        path = settings.path();
        idle = settings.idle();
        shares = idle ? IDLE_SHARES : settings.shares();
        entities = new GroupEntity[cpus];
    }

    boolean isThrottledOn(int cpu) {
        GroupEntity entity = entities[cpu];
        return (entity != null && entity.outOfQuota) || (parent != null && parent.isThrottledOn(cpu));
    }
}
