package org.capsim.kernel.internal.pelt;

import org.capsim.api.Capacity;
import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.GroupPelt;

/** The load tracking of one CPU's fair tasks or, in the subclass, of one cgroup's: {@code cfs_rq->avg}. */
public sealed class CpuLoad extends Signal implements CpuPelt permits CgroupLoad {
    final PeltClock clock;

    private int estimate;

    // A sleeper that wakes elsewhere cannot lock this CPU's queue, so its share lingers until the next update.
    private boolean anyRemoved;
    private long removedLoad;
    private int removedRunnable;
    private int removedUtil;

    public CpuLoad(PeltClock clock) {
        this.clock = clock;
    }

    @Override
    public long load() {
        return load;
    }

    @Override
    public int runnable() {
        return runnable;
    }

    @Override
    public int utilization() {
        return util;
    }

    @Override
    public int estimate() {
        return estimate;
    }

    @Override
    public void addEstimate(int change) {
        estimate = Math.max(0, estimate + change);
    }

    @Override
    public boolean update(long weight, int runnableTasks, boolean running) {
        boolean changed = anyRemoved;
        if (anyRemoved) {
            subtractRemoved();
        }
        if (accumulate(now(), weight, runnableTasks, running)) {
            refreshMeans(1);
            return true;
        }
        return changed;
    }

    @Override
    public GroupPelt addGroup() {
        return new CgroupLoad(this);
    }

    /** Returns the time on the clock that these sums and their members follow. */
    long now() {
        return clock.read();
    }

    /** Returns the time on that clock at which the CPU's sums were last updated. Unlike {@link #now}, it moves no clock. */
    long lastSummed() {
        return updatedAt;
    }

    /** A member with so much runnable time in its past has come or, if it is negative, gone. */
    void membersChanged(long memberLoadSum) {}

    /** Tells the clock that the CPU goes idle, given the sum of the other classes' utilization. */
    public void enterIdle(long othersSum) {
        clock.enterIdle(utilSum + othersSum);
    }

    void removeLater(Signal task) {
        anyRemoved = true;
        removedLoad += task.load;
        removedRunnable += task.runnable;
        removedUtil += task.util;
    }

    private void subtractRemoved() {
        long full = fullSum();
        subtractLoad(removedLoad, removedLoad * full);
        subtractRunnable(removedRunnable, removedRunnable * full);
        subtractUtil(removedUtil, removedUtil * full);
        membersChanged(-(removedRunnable * full) >> Capacity.SHIFT);
        anyRemoved = false;
        removedLoad = 0;
        removedRunnable = 0;
        removedUtil = 0;
    }
}
