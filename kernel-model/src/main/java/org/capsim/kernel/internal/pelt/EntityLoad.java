package org.capsim.kernel.internal.pelt;

/** The load tracking of a task or a cgroup within the sums above it: {@code se->avg}. Its load sum is kept without its weight. */
final class EntityLoad {
    final Signal own = new Signal();
    CpuLoad parent;
    int weight;

    EntityLoad(CpuLoad parent, int weight) {
        this.parent = parent;
        this.weight = weight;
    }

    /** Accounts the time until now, and says whether the means have been worked out anew. */
    boolean update(long now, boolean queued, int runnable, boolean running) {
        if (!own.accumulate(now, queued ? 1 : 0, runnable, running)) {
            return false;
        }
        own.refreshMeans(weight);
        return true;
    }

    void attach() {
        Signal sums = parent.sums;
        // The entity adopts its parent's periods, so its sums are made anew from its means.
        long full = sums.fullSum();
        own.updatedAt = sums.updatedAt;
        own.phase = sums.phase;
        own.utilSum = own.util * full;
        own.runnableSum = own.runnable * full;
        own.loadSum = Math.max(1, own.load * full / weight);
        addLoad();
        sums.util += own.util;
        sums.utilSum += own.utilSum;
        sums.runnable += own.runnable;
        sums.runnableSum += own.runnableSum;
        parent.membersChanged(own.loadSum);
    }

    void detach() {
        subtractLoad();
        parent.sums.subtractRunnable(own.runnable, own.runnableSum);
        parent.sums.subtractUtil(own.util, own.utilSum);
        parent.membersChanged(-own.loadSum);
    }

    /** Sets the weight and the load sum, and keeps the parent's load in step if the entity is part of it. */
    void setLoad(int newWeight, long loadSum, boolean attached) {
        if (attached) {
            subtractLoad();
        }
        weight = newWeight;
        own.loadSum = loadSum;
        own.load = weight * loadSum / own.fullSum();
        if (attached) {
            addLoad();
        }
    }

    private void addLoad() {
        parent.sums.load += own.load;
        parent.sums.loadSum += weight * own.loadSum;
    }

    private void subtractLoad() {
        parent.sums.subtractLoad(own.load, weight * own.loadSum);
    }
}
