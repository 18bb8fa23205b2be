package org.capsim.sched.cfs.internal.state;

import org.capsim.api.CpuSet;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.jspecify.annotations.Nullable;

/** The fair class's state of one task, apart from its place on the timeline. */
public final class FairTask {
    public final Task task;

    /** When the task last left a CPU; its cache is taken to be warm for a while after. */
    public long lastRan = Long.MIN_VALUE / 2;

    /** The CPU that the task had before its previous one. */
    public int recentCpu;

    // As of the last enqueue, so that the queue's sums can be undone whatever has changed since.
    int weight;
    boolean idlePolicy;
    boolean queued;
    boolean runnable;

    @Nullable
    FairTask newer;

    @Nullable
    FairTask older;

    private CpuSet knownAffinity = CpuSet.EMPTY;
    private int biggestAllowed;

    FairTask(Task task) {
        this.task = task;
        recentCpu = task.cpu();
    }

    void adoptWeight() {
        if (weight != task.weight()) {
            weight = task.weight();
            // No nice value has the weight of this policy.
            idlePolicy = task.policy().equals(Policy.IDLE);
        }
    }

    public boolean hasIdlePolicy() {
        return idlePolicy;
    }

    public @Nullable FairTask newer() {
        return newer;
    }

    /** Returns the highest capacity within the task's affinity. */
    int biggestAllowed(Kernel kernel) {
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
