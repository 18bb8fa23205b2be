package org.capsim.kernel.internal.pelt;

import java.util.function.IntSupplier;
import org.capsim.api.Capacity;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.TaskPelt;
import org.capsim.kernel.internal.time.SimTime;

/** The load tracking of one task, which moves between CPUs and cgroups. */
public final class TaskLoad extends EntityLoad implements TaskPelt {
    private final Task task;
    private final SimTime time;
    private final SimulationListener events;

    private final TaskLoadRules rules;
    private final UtilEstimate estimate;
    private boolean attached;

    /** False until first attached, and on the way between two CPUs, whose clocks cannot be compared. */
    private boolean hasPast;

    public TaskLoad(
            Task task,
            int weight,
            CpuLoad cpu,
            TaskLoadRules rules,
            IntSupplier estimateLimit,
            SimTime time,
            SimulationListener events) {
        super(cpu, weight);
        this.task = task;
        this.rules = rules;
        estimate = new UtilEstimate(rules, estimateLimit);
        this.time = time;
        this.events = events;

        // Starting from the full weight keeps a burst of forks from landing on one CPU.
        load = weight;
    }

    /** Makes the task one that has a past, in which it came to a utilization and never waited for a CPU. */
    public void startAt(int utilization) {
        util = utilization;
        runnable = utilization;
        load = (long) weight * utilization / Capacity.SCALE;
        estimate.startAt(utilization);
    }

    /** Follows the task to another CPU. */
    public void moveTo(CpuLoad destination, boolean tracked) {
        parent = destination;
        hasPast &= !tracked;
    }

    @Override
    public void trackIn(CpuPelt sums) {
        if (sums != parent) {
            moveTo((CpuLoad) sums, true);
        }
    }

    public int utilization() {
        return util;
    }

    public int estimate() {
        return estimate.value();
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
    public boolean isAttached() {
        return attached;
    }

    @Override
    public void initialize() {

        int halfOfSpare = (parent.clock.capacity() - parent.util) / 2;
        if (halfOfSpare > 0) {
            long forkWeight = rules.forksByFineWeight() ? (long) weight * Capacity.SCALE : weight;
            long likeItsNeighbours = parent.util * forkWeight / (parent.load + 1);
            util = parent.util == 0 ? halfOfSpare : (int) Math.min(likeItsNeighbours, halfOfSpare);
        }
        runnable = util;
    }

    @Override
    public void update(boolean queued, boolean isRunnable, boolean running) {
        if (hasPast && advanceTo(parent.now(), queued, isRunnable ? 1 : 0, running)) {
            estimate.utilizationChanged();
            events.utilizationChanged(time.now(), task);
        }
    }

    @Override
    public void catchUp() {
        if (attached) {
            decayUntil(parent.updatedAt);
        }
    }

    private void decayUntil(long peltTime) {
        if (advanceTo(peltTime, false, 0, false)) {
            events.utilizationChanged(time.now(), task);
        }
    }

    @Override
    public void attach() {
        joinParent();
        attached = true;
        hasPast = true;
    }

    @Override
    public void detach() {
        leaveParent();
        attached = false;
    }

    @Override
    public void detachAsleep() {
        if (!attached) {
            return;
        }
        catchUp();
        parent.removeLater(this);
        attached = false;
        // An idle CPU's sums may be long out of date, and the task would carry off too much: migrate_se_pelt_lag.
        if (parent.clock.isIdle()) {
            decayUntil(parent.now());
        }
    }

    @Override
    public void reweigh() {
        if (weight != task.weight()) {
            setLoad(task.weight(), loadSum, attached);
        }
    }

    @Override
    public int asOfLastSum(int mean, boolean growing) {
        long periods = Math.max(0, parent.lastSummed() - updatedAt) / Decay.PERIOD / Decay.PERIOD;
        int goal = growing ? Capacity.SCALE : 0;
        return goal + Integer.signum(mean - goal) * (int) Decay.apply(Math.abs(mean - goal), periods);
    }

    @Override
    public void sampleEstimate() {
        estimate.sample(this, parent.clock.capacity());
    }
}
