package org.capsim.kernel.internal.pelt;

import org.capsim.api.sched.CpuPelt;

/** The load tracking of one CPU's fair tasks: {@code cfs_rq->avg}. */
public final class CpuLoad implements CpuPelt {
    final PeltClock clock;
    final Signal sums = new Signal();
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
        return sums.load;
    }

    @Override
    public int runnable() {
        return sums.runnable;
    }

    @Override
    public int utilization() {
        return sums.util;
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
    public boolean update(long weight, int runnable, boolean running) {
        boolean changed = anyRemoved;
        if (anyRemoved) {
            subtractRemoved();
        }
        if (sums.accumulate(clock.read(), weight, runnable, running)) {
            sums.refreshMeans(1);
            return true;
        }
        return changed;
    }

    /** Tells the clock that the CPU goes idle, given the signals of the other classes. */
    public void enterIdle(Signal[] others) {
        long total = sums.utilSum;
        for (Signal other : others) {
            total += other.utilSum;
        }
        clock.enterIdle(total);
    }

    void removeLater(Signal task) {
        anyRemoved = true;
        removedLoad += task.load;
        removedRunnable += task.runnable;
        removedUtil += task.util;
    }

    private void subtractRemoved() {
        long full = sums.fullSum();
        sums.subtractLoad(removedLoad, removedLoad * full);
        sums.subtractRunnable(removedRunnable, removedRunnable * full);
        sums.subtractUtil(removedUtil, removedUtil * full);
        anyRemoved = false;
        removedLoad = 0;
        removedRunnable = 0;
        removedUtil = 0;
    }
}
