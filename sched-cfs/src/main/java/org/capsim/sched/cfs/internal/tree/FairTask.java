package org.capsim.sched.cfs.internal.tree;

import org.capsim.api.CpuSet;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.TaskPelt;
import org.jspecify.annotations.Nullable;

/** The fair class's state of one task. */
public final class FairTask extends TreeEntity {
    public final Task task;

    final TaskPelt pelt;

    /** When the task last left a CPU; its cache is taken to be warm for a while after. */
    public long lastRan = Long.MIN_VALUE / 2;

    /** The CPU that the task had before its previous one. */
    public int recentCpu;

    /** Null while the task is in the root cgroup. */
    @Nullable
    Cgroup cgroup;

    boolean runnable;

    /** Whether the task is runnable but out of the tree, as its group is out of quota. */
    boolean parked;

    @Nullable
    FairTask newer;

    @Nullable
    FairTask older;

    private CpuSet knownAffinity = CpuSet.EMPTY;
    private int biggestAllowed;

    public FairTask(Task task, CfsRunQueue level) {
        super(task, level);
        this.task = task;
        pelt = task.pelt();
        recentCpu = task.cpu();
    }

    @Override
    void trackLoad(boolean running) {
        pelt.update(queued, runnable, running);
    }

    /** Returns the part of its CPU's load that the task accounts for: {@code task_h_load}. */
    public long load() {
        return level.weighAtRoot(pelt.load());
    }

    /** Whether the task is marked to be picked soon. */
    public boolean isFavoured() {
        return level.timeline().isFavoured(this);
    }

    /** Whether the task has had more than its share, and its cgroup has others on a CPU: {@code task_is_ineligible_on_dst_cpu}. */
    public boolean wouldWaitOn(int cpu, CfsRunQueue root) {
        GroupEntity there = cgroup == null ? null : cgroup.entities[cpu];
        boolean occupied = cgroup == null ? root.entities > 0 : there != null && there.members.entities > 0;
        return occupied && !level.timeline().isEligible(this);
    }

    /** Whether the task's cgroup, or one above it, is out of quota on a CPU. */
    public boolean isThrottledOn(int cpu) {
        return cgroup != null && cgroup.isThrottledOn(cpu);
    }

    @Override
    public boolean isHeldBack() {
        return parked || (level.owner != null && level.owner.isCutOff());
    }

    public @Nullable FairTask newer() {
        return newer;
    }

    /** Returns the highest capacity within the task's affinity. */
    public int biggestAllowed(Kernel kernel) {
        CpuSet affinity = task.affinity();
        if (!affinity.equals(knownAffinity)) {
            knownAffinity = affinity;
            biggestAllowed = affinity.stream()
                    .map(cpu -> kernel.runQueue(cpu).capacity())
                    .max()
                    .orElse(0);
        }
        return biggestAllowed;
    }
}
