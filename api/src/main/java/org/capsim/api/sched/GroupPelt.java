package org.capsim.api.sched;

/**
 * The load tracking of one cgroup on one CPU. As a {@link CpuPelt} it is the sums of the group's members. The group is
 * also an entity in the sums above it, and the methods here concern that. It is capsim's to implement, and may gain
 * methods.
 */
public interface GroupPelt extends CpuPelt {
    /** Returns the load that the group adds to the sums above it. */
    long entityLoad();

    /** Accounts the entity's time since its last update as spent in the given state. */
    void updateEntity(boolean queued, int runnable, boolean running);

    /**
     * Passes on to the sums above, which must be up to date, what has come to the group or left it since the last call:
     * {@code propagate_entity_load_avg}.
     *
     * @param memberWeight the sum of the weights of the queued members
     * @return whether there was anything to pass on
     */
    boolean propagate(long memberWeight);

    /** Rescales the entity's load to another weight. */
    void reweigh(int weight);

    /** Stops or restarts the clock of the group and of all below it, so that throttled time leaves no mark. */
    void setThrottled(boolean throttled);
}
