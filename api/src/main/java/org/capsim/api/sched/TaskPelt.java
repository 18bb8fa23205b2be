package org.capsim.api.sched;

/**
 * Per-entity load tracking of one task: means of its recent past in which time counts half as much every half-life, on a
 * clock that runs in step with the work that its CPU gets done. While attached, the task is part of its CPU's sums.
 */
public interface TaskPelt {
    /** Returns the weight times the share of time for which the task was queued: {@code load_avg}. */
    long load();

    /** Returns the share of time for which the task was runnable, on the 1024 scale: {@code runnable_avg}. */
    int runnable();

    /** Whether the task is part of its CPU's sums. A new or migrating one is not. */
    boolean isAttached();

    /** Gives a new task its first utilization from the state of its CPU: {@code post_init_entity_util_avg}. */
    void initialize();

    /** Accounts the time since the last update as spent in the given state. Does nothing to a task without a past. */
    void update(boolean queued, boolean runnable, boolean running);

    /** Decays a sleeping task up to the last update of its CPU's sums: {@code sync_entity_load_avg}. */
    void catchUp();

    /** Adds the task to its CPU's sums, which must be up to date. */
    void attach();

    /** Takes the task out of its CPU's sums, which must be up to date. */
    void detach();

    /** Decays a sleeping task, and takes it out of its CPU's sums at their next update: {@code remove_entity_load_avg}. */
    void detachAsleep();

    /** Rescales the load to the task's present weight. */
    void reweigh();

    /** Makes a task that is not attached belong to other sums of its CPU: those of its cgroup. */
    default void trackIn(CpuPelt sums) {}

    /**
     * Returns one of the task's means as it stood when its CPU's sums were last updated, which may be long after the task
     * was. It updates nothing.
     *
     * @param growing whether the time in between counts towards the mean
     */
    default int asOfLastSum(int mean, boolean growing) {
        return mean;
    }

    /** Folds the utilization at the end of an activation into the estimate: {@code util_est_update}. */
    void sampleEstimate();
}
