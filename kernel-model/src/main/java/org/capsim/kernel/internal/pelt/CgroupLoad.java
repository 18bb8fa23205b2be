package org.capsim.kernel.internal.pelt;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.sched.GroupPelt;
import org.capsim.api.sched.Task;

/** The sums of one cgroup's members on one CPU, and the entity that stands for them in the sums above. */
final class CgroupLoad extends CpuLoad implements GroupPelt {
    private final EntityLoad entity;
    private final List<CgroupLoad> children = new ArrayList<>();
    private boolean membersChanged;
    private long loadSumChange;

    /** How many of the group and its ancestors are throttled. */
    private int throttles;

    private long stoppedAt;
    private long stoppedFor;

    CgroupLoad(CpuLoad parent) {
        super(parent.clock);
        entity = new EntityLoad(parent, Task.NICE_0_WEIGHT);
        entity.joinParent();
        updatedAt = clock.read();
        if (parent instanceof CgroupLoad above) {
            above.children.add(this);
            throttles = above.throttles;
            stoppedAt = clock.read();
        }
    }

    @Override
    long now() {
        return (throttles > 0 ? stoppedAt : clock.read()) - stoppedFor;
    }

    @Override
    long lastSummed() {
        CpuLoad root = entity.parent;
        while (root instanceof CgroupLoad group) {
            root = group.entity.parent;
        }
        return throttles > 0 ? updatedAt : root.lastSummed() - stoppedFor;
    }

    @Override
    public void setThrottled(boolean throttled) {
        if (throttled && throttles++ == 0) {
            stoppedAt = clock.read();
        } else if (!throttled && --throttles == 0) {
            stoppedFor += clock.read() - stoppedAt;
        }
        for (int i = 0; i < children.size(); i++) {
            children.get(i).setThrottled(throttled);
        }
    }

    @Override
    void membersChanged(long memberLoadSum) {
        membersChanged = true;
        loadSumChange += memberLoadSum;
    }

    @Override
    public long entityLoad() {
        return entity.load;
    }

    @Override
    public void updateEntity(boolean queued, int runnableTasks, boolean running) {
        entity.advanceTo(entity.parent.now(), queued, runnableTasks, running);
    }

    @Override
    public void reweigh(int weight) {
        entity.setLoad(weight, entity.loadSum, true);
    }

    @Override
    public boolean propagate(long memberWeight) {
        if (!membersChanged) {
            return false;
        }
        entity.parent.membersChanged(loadSumChange);
        copyUtilization();
        if (loadSumChange != 0) {
            entity.setLoad(entity.weight, likelyLoadSum(memberWeight), true);
        }
        membersChanged = false;
        loadSumChange = 0;
        return true;
    }

    /** The members never run at the same time, so their utilizations and runnable shares simply add up to the group's. */
    private void copyUtilization() {
        Signal above = entity.parent;
        long full = above.fullSum();
        if (entity.util != util) {
            above.subtractUtil(entity.util - util, entity.utilSum - util * full);
            entity.util = util;
            entity.utilSum = util * full;
        }
        if (entity.runnable != runnable) {
            above.subtractRunnable(entity.runnable - runnable, entity.runnableSum - runnable * full);
            entity.runnable = runnable;
            entity.runnableSum = runnable * full;
        }
    }

    /**
     * For how long the group would have been queued with its present members cannot be known. A newcomer is taken not to
     * have overlapped with the others, and those that remain to have overlapped wholly: {@code update_tg_cfs_load}.
     */
    private long likelyLoadSum(long memberWeight) {
        long queued = loadSumChange > 0
                ? Math.min(entity.loadSum + loadSumChange, entity.parent.fullSum())
                : Math.min(entity.loadSum, memberWeight == 0 ? 0 : loadSum / memberWeight);
        return Math.max(queued, entity.utilSum >> Capacity.SHIFT);
    }
}
