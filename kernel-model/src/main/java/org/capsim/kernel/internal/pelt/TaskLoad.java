package org.capsim.kernel.internal.pelt;

import org.capsim.api.Capacity;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.TaskPelt;
import org.capsim.kernel.internal.time.SimTime;

/** The load tracking of one task: {@code se->avg}. Its load sum is kept without its weight. */
public final class TaskLoad implements TaskPelt {
    /** A drop of the utilization by less than this, about 1%, is taken at once. */
    private static final int ESTIMATE_MARGIN = Capacity.SCALE / 100;

    /** A new sample counts for a quarter of the estimate. */
    private static final int ESTIMATE_WEIGHT_SHIFT = 2;

    private final Task task;
    private final SimTime time;
    private final SimulationListener events;
    private final Signal own = new Signal();
    private CpuLoad cpu;
    private int weight;
    private int estimate;
    private boolean sampled;
    private boolean attached;

    /** False until first attached, and on the way between two CPUs, whose clocks cannot be compared. */
    private boolean hasPast;

    public TaskLoad(Task task, int weight, CpuLoad cpu, SimTime time, SimulationListener events) {
        this.task = task;
        this.weight = weight;
        this.cpu = cpu;
        this.time = time;
        this.events = events;
        // A new task counts as heavy until it has shown otherwise.
        own.load = weight;
    }

    /** Makes the task one that has long been asleep. */
    public void forgetLoad() {
        own.load = 0;
    }

    /** Follows the task to another CPU. */
    public void moveTo(CpuLoad destination, boolean tracked) {
        cpu = destination;
        hasPast &= !tracked;
    }

    public int utilization() {
        return own.util;
    }

    public int estimate() {
        return estimate;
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
        Signal sums = cpu.sums;
        int halfOfSpare = (cpu.clock.capacity() - sums.util) / 2;
        if (halfOfSpare > 0) {
            long likeItsNeighbours = (long) sums.util * weight / (sums.load + 1);
            own.util = sums.util == 0 ? halfOfSpare : (int) Math.min(likeItsNeighbours, halfOfSpare);
        }
        own.runnable = own.util;
    }

    @Override
    public void update(boolean queued, boolean runnable, boolean running) {
        if (hasPast && own.accumulate(cpu.clock.read(), queued ? 1 : 0, runnable ? 1 : 0, running)) {
            sampled = false;
            publish();
        }
    }

    @Override
    public void catchUp() {
        if (attached) {
            decayUntil(cpu.sums.updatedAt);
        }
    }

    private void decayUntil(long peltTime) {
        if (own.accumulate(peltTime, 0, 0, false)) {
            publish();
        }
    }

    private void publish() {
        own.refreshMeans(weight);
        events.utilizationChanged(time.now(), task);
    }

    @Override
    public void attach() {
        Signal sums = cpu.sums;
        // The task adopts the CPU's periods, so its sums are made anew from its means.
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
        attached = true;
        hasPast = true;
    }

    private void addLoad() {
        cpu.sums.load += own.load;
        cpu.sums.loadSum += weight * own.loadSum;
    }

    @Override
    public void detach() {
        cpu.sums.subtractLoad(own.load, weight * own.loadSum);
        cpu.sums.subtractRunnable(own.runnable, own.runnableSum);
        cpu.sums.subtractUtil(own.util, own.utilSum);
        attached = false;
    }

    @Override
    public void detachAsleep() {
        if (!attached) {
            return;
        }
        catchUp();
        cpu.removeLater(own);
        attached = false;
        // An idle CPU's sums may be long out of date, and the task would carry off too much: migrate_se_pelt_lag.
        if (cpu.clock.isIdle()) {
            decayUntil(cpu.clock.read());
        }
    }

    @Override
    public void reweigh() {
        if (weight == task.weight()) {
            return;
        }
        if (attached) {
            cpu.sums.subtractLoad(own.load, weight * own.loadSum);
        }
        weight = task.weight();
        own.load = weight * own.loadSum / own.fullSum();
        if (attached) {
            addLoad();
        }
    }

    @Override
    public void sampleEstimate() {
        if (sampled) {
            return;
        }
        int drop = estimate - own.util;
        if (drop <= 0) {
            estimate = own.util;
        } else if (drop >= ESTIMATE_MARGIN) {
            if (own.util > cpu.clock.capacity()) {
                // This CPU cannot have given the task what it needs, so the sample says nothing.
                return;
            }
            boolean hadToWait = own.util + ESTIMATE_MARGIN < own.runnable;
            if (!hadToWait) {
                estimate = ((estimate << ESTIMATE_WEIGHT_SHIFT) - drop) >> ESTIMATE_WEIGHT_SHIFT;
            }
        }
        sampled = true;
    }
}
