package org.capsim.kernel.internal.pelt;

import org.capsim.api.Capacity;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.TaskPelt;
import org.capsim.kernel.internal.time.SimTime;

/** The load tracking of one task, which moves between CPUs and cgroups. */
public final class TaskLoad implements TaskPelt {
    private final Task task;
    private final SimTime time;
    private final SimulationListener events;
    private final EntityLoad entity;
    private final Signal own;
    private final UtilEstimate estimate;
    private boolean attached;

    /** False until first attached, and on the way between two CPUs, whose clocks cannot be compared. */
    private boolean hasPast;

    public TaskLoad(
            Task task, int weight, CpuLoad cpu, UtilEstimate estimate, SimTime time, SimulationListener events) {
        this.task = task;
        this.estimate = estimate;
        this.time = time;
        this.events = events;
        entity = new EntityLoad(cpu, weight);
        own = entity.own;
        // Starting from the full weight keeps a burst of forks from landing on one CPU.
        own.load = weight;
    }

    /** Makes the task one that has long been asleep. */
    public void forgetLoad() {
        own.load = 0;
    }

    /** Follows the task to another CPU. */
    public void moveTo(CpuLoad destination, boolean tracked) {
        entity.parent = destination;
        hasPast &= !tracked;
    }

    @Override
    public void trackIn(CpuPelt sums) {
        if (sums != entity.parent) {
            moveTo((CpuLoad) sums, true);
        }
    }

    public int utilization() {
        return own.util;
    }

    public int estimate() {
        return estimate.value();
    }

    @Override
    public long load() {
        return own.load;
    }

    @Override
    public int runnable() {
        return own.runnable;
    }

    @Override
    public boolean isAttached() {
        return attached;
    }

    @Override
    public void initialize() {
        Signal sums = entity.parent.sums;
        int halfOfSpare = (entity.parent.clock.capacity() - sums.util) / 2;
        if (halfOfSpare > 0) {
            long likeItsNeighbours = (long) sums.util * entity.weight / (sums.load + 1);
            own.util = sums.util == 0 ? halfOfSpare : (int) Math.min(likeItsNeighbours, halfOfSpare);
        }
        own.runnable = own.util;
    }

    @Override
    public void update(boolean queued, boolean runnable, boolean running) {
        if (hasPast && entity.update(entity.parent.now(), queued, runnable ? 1 : 0, running)) {
            estimate.utilizationChanged();
            events.utilizationChanged(time.now(), task);
        }
    }

    @Override
    public void catchUp() {
        if (attached) {
            decayUntil(entity.parent.sums.updatedAt);
        }
    }

    private void decayUntil(long peltTime) {
        if (entity.update(peltTime, false, 0, false)) {
            events.utilizationChanged(time.now(), task);
        }
    }

    @Override
    public void attach() {
        entity.attach();
        attached = true;
        hasPast = true;
    }

    @Override
    public void detach() {
        entity.detach();
        attached = false;
    }

    @Override
    public void detachAsleep() {
        if (!attached) {
            return;
        }
        catchUp();
        entity.parent.removeLater(own);
        attached = false;
        // An idle CPU's sums may be long out of date, and the task would carry off too much: migrate_se_pelt_lag.
        if (entity.parent.clock.isIdle()) {
            decayUntil(entity.parent.now());
        }
    }

    @Override
    public void reweigh() {
        if (entity.weight != task.weight()) {
            entity.setLoad(task.weight(), own.loadSum, attached);
        }
    }

    @Override
    public int asOfLastSum(int mean, boolean growing) {
        long periods = Math.max(0, entity.parent.lastSummed() - own.updatedAt) / Decay.PERIOD / Decay.PERIOD;
        int goal = growing ? Capacity.SCALE : 0;
        return goal + Integer.signum(mean - goal) * (int) Decay.apply(Math.abs(mean - goal), periods);
    }

    @Override
    public void sampleEstimate() {
        estimate.sample(own, entity.parent.clock.capacity());
    }
}
