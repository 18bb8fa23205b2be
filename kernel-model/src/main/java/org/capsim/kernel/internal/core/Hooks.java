package org.capsim.kernel.internal.core;

import java.util.Arrays;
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
}
