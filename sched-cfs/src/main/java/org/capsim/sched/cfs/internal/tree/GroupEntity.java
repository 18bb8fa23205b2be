package org.capsim.sched.cfs.internal.tree;

import java.util.ArrayDeque;
import org.capsim.api.sched.GroupPelt;
import org.capsim.api.sched.Kernel;

/** One cgroup on one CPU: a member of the level above that has a level of its own. */
final class GroupEntity extends TreeEntity {
    private static final int LEAST_WEIGHT = 2;

    /** A load is published only if it has changed by more than one part in this many. */
    private static final int PUBLISHING_RESOLUTION = 64;

    final Cgroup cgroup;
    final GroupPelt pelt;
    final CfsRunQueue members;

    /** Whether the group has no members left, but stays queued until its turn comes. */
    boolean retained;

    boolean outOfQuota;

    /** Whether the group has been taken out of the tree for that reason. */
    boolean throttled;

    /** The group's own tasks that have been taken out one by one instead. */
    final ArrayDeque<FairTask> parked = new ArrayDeque<>();

    /** What the CPU has left of the quota that it has taken; negative after an overrun. */
    long runtimeLeftNs;

    /** When the group last lost the CPU, unless it has left its queue since. */
    long stoppedAt = Long.MIN_VALUE;

    private final Kernel kernel;
    private final long publishingIntervalNs;
    private boolean reportedThrottled;
    private boolean loadFrozen;
    private long publishedLoad;
    private long publishedAt = Long.MIN_VALUE / 2;

    GroupEntity(Cgroup cgroup, CfsRunQueue level, Kernel kernel, long publishingIntervalNs) {
        super(null, level);
        this.cgroup = cgroup;
        this.kernel = kernel;
        this.publishingIntervalNs = publishingIntervalNs;
        level.updateSums();
        pelt = level.pelt.addGroup();
        members = new CfsRunQueue(level.rq, pelt, this);
        setIdle(cgroup.idle);
        level.children.add(this);
    }

    @Override
    void trackLoad(boolean running) {
        pelt.updateEntity(queued, retained ? 0 : members.runnableTasks, running);
    }

    @Override
    boolean propagateLoad() {
        return pelt.propagate(members.weight);
    }

    /** Brings the load up to date, and then the weight and the slice that follow from the members. */
    void refresh() {
        level.updateLoad(this);
        if (members.entities > 0 && !isCutOff()) {
            requestSlice(members.timeline().shortestSliceNs());
            reweigh(shareOfThisCpu());
        }
    }

    /**
     * A group's shares are spread over the CPUs as its load is. Here the queued weight counts at once, so that a group that
     * wakes does not start weak: {@code calc_group_shares}.
     */
    private int shareOfThisCpu() {
        long here = Math.max(members.weight, pelt.load());
        long everywhere = cgroup.load - publishedLoad + here;
        return (int) Math.max(LEAST_WEIGHT, Math.min(cgroup.shares * here / everywhere, cgroup.shares));
    }

    private void reweigh(int value) {
        if (value == weight()) {
            return;
        }
        if (queued) {
            level.weight += value - weight();
            level.timeline().reweigh(this, value);
        } else {
            setWeight(value);
        }
        pelt.reweigh(value);
    }

    /** Tells the other CPUs of the group's load here: {@code update_tg_load_avg}. */
    void publishLoad() {
        long change = pelt.load() - publishedLoad;
        if (kernel.now() - publishedAt >= publishingIntervalNs
                && Math.abs(change) > publishedLoad / PUBLISHING_RESOLUTION) {
            cgroup.load += change;
            publishedLoad += change;
            publishedAt = kernel.now();
        }
    }

    void decay() {
        if (!isCutOff() && !loadFrozen) {
            members.updateSums();
            publishLoad();
            level.updateLoad(this);
        }
    }

    /** Whether the group, or one above it, is out of the tree. */
    boolean isCutOff() {
        return throttled || (level.owner != null && level.owner.isCutOff());
    }

    /** Starts or ends the time that counts as throttled, which is the {@code throttled_usec} of cpu.stat. */
    void reportThrottled(boolean value) {
        if (value != reportedThrottled) {
            reportedThrottled = value;
            kernel.observers().throttleChanged(kernel.now(), level.rq.cpu(), cgroup.path, value);
        }
    }

    /** While its tasks are parked, a group's load does not decay. */
    void freezeLoadIfEmpty() {
        freezeLoad(members.entities == 0 && !isCutOff() && cgroup.isThrottledOn(level.rq.cpu()));
    }

    void freezeLoad(boolean frozen) {
        if (frozen != loadFrozen) {
            loadFrozen = frozen;
            pelt.setThrottled(frozen);
        }
    }
}
