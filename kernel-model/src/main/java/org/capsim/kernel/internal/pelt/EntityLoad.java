package org.capsim.kernel.internal.pelt;

/** The load tracking of a task or a cgroup within the sums above it: {@code se->avg}. Its load sum is kept without its weight. */
class EntityLoad extends Signal {

    CpuLoad parent;
    int weight;

    EntityLoad(CpuLoad parent, int weight) {
        this.parent = parent;
        this.weight = weight;
    }

    /** Accounts the time until now, and says whether the means have been worked out anew. */
    boolean advanceTo(long now, boolean queued, int runnableTasks, boolean running) {
        if (!accumulate(now, queued ? 1 : 0, runnableTasks, running)) {
            return false;
        }
        refreshMeans(weight);
        return true;
    }

    void joinParent() {

        // The entity adopts its parent's periods, so its sums are made anew from its means.
        long full = parent.fullSum();
        updatedAt = parent.updatedAt;
        phase = parent.phase;
        utilSum = util * full;
        runnableSum = runnable * full;
        loadSum = Math.max(1, load * full / weight);
        addLoadToParent();
        parent.util += util;
        parent.utilSum += utilSum;
        parent.runnable += runnable;
        parent.runnableSum += runnableSum;
        parent.membersChanged(loadSum);
    }

    void leaveParent() {
        takeLoadFromParent();
        parent.subtractRunnable(runnable, runnableSum);
        parent.subtractUtil(util, utilSum);
        parent.membersChanged(-loadSum);
    }

    /** Sets the weight and the load sum, and keeps the parent's load in step if the entity is part of it. */
    void setLoad(int newWeight, long newLoadSum, boolean attached) {
        if (attached) {
            takeLoadFromParent();
        }
        weight = newWeight;
        loadSum = newLoadSum;
        load = weight * loadSum / fullSum();
        if (attached) {
            addLoadToParent();
        }
    }

    private void addLoadToParent() {
        parent.load += load;
        parent.loadSum += weight * loadSum;
    }

    private void takeLoadFromParent() {
        parent.subtractLoad(load, weight * loadSum);
    }
}
