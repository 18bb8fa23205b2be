package org.capsim.api.sched;

/** The sums of the load tracking of the tasks that are attached to one CPU. */
public interface CpuPelt {
    /** Returns the sum of the loads. */
    long load();

    /** Returns the sum of the runnable shares. */
    int runnable();

    /** Returns the sum of the utilizations. */
    int utilization();

    /** Returns the sum of the runnable tasks' estimates: {@code util_est}. */
    int estimate();

    /** Adds to the sum of the estimates, or takes from it. */
    void addEstimate(int change);

    /**
     * Accounts the time since the last update as spent in the given state.
     *
     * @param weight the sum of the weights of the queued tasks
     * @param runnable how many of them were runnable
     * @param running whether one of them ran
     * @return whether the means may have changed
     */
    boolean update(long weight, int runnable, boolean running);

    /** Adds a cgroup below these sums, and returns the tracking of its tasks on this CPU. */
    default GroupPelt addGroup() {
        throw new UnsupportedOperationException("only capsim's own load tracking has cgroups");
    }
}
