package org.capsim.kernel.internal.core;

import java.util.Arrays;
import org.capsim.api.Capacity;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/** Passes each call on to the hooks that plugins have added, in order. Usually there are none. */
final class Hooks implements SchedulerHooks {
    private SchedulerHooks[] added = {};

    void add(SchedulerHooks hooks) {
        added = Arrays.copyOf(added, added.length + 1);
        added[added.length - 1] = hooks;
    }

    @Override
    public void waking(Task task, Arrival arrival) {
        for (SchedulerHooks hooks : added) {
            hooks.waking(task, arrival);
        }
    }

    @Override
    public void enqueuing(RunQueue rq, Task task, Arrival arrival) {
        for (SchedulerHooks hooks : added) {
            hooks.enqueuing(rq, task, arrival);
        }
    }

    @Override
    public void dequeuing(RunQueue rq, Task task, Departure departure) {
        for (SchedulerHooks hooks : added) {
            hooks.dequeuing(rq, task, departure);
        }
    }

    @Override
    public void migrating(Task task, int destination) {
        for (SchedulerHooks hooks : added) {
            hooks.migrating(task, destination);
        }
    }

    @Override
    public void switching(RunQueue rq, @Nullable Task next) {
        for (SchedulerHooks hooks : added) {
            hooks.switching(rq, next);
        }
    }

    @Override
    public void ticked(RunQueue rq) {
        for (SchedulerHooks hooks : added) {
            hooks.ticked(rq);
        }
    }

    @Override
    public void speedChanging(RunQueue rq) {
        for (SchedulerHooks hooks : added) {
            hooks.speedChanging(rq);
        }
    }

    /** Gives a thread its clamps, and notes which hooks had the last word. */
    void clamp(KernelThread thread, int min, int max) {
        thread.clampMin = min;
        thread.clampMax = max;
        thread.clampMinSetter = null;
        thread.clampMaxSetter = null;
        for (SchedulerHooks hooks : added) {
            int newMin = withinScale(hooks.clampMin(thread, thread.clampMin));
            int newMax = withinScale(hooks.clampMax(thread, thread.clampMax));
            thread.clampMinSetter = newMin == thread.clampMin ? thread.clampMinSetter : hooks;
            thread.clampMaxSetter = newMax == thread.clampMax ? thread.clampMaxSetter : hooks;
            thread.clampMin = newMin;
            thread.clampMax = newMax;
        }
    }

    private static int withinScale(int clamp) {
        return Math.max(0, Math.min(clamp, Capacity.SCALE));
    }

    @Override
    public int estimateLimit(Task task) {
        int limit = Capacity.SCALE;
        for (SchedulerHooks hooks : added) {
            limit = Math.min(limit, hooks.estimateLimit(task));
        }
        return limit;
    }
}
