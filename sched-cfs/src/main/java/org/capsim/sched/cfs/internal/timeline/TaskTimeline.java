package org.capsim.sched.cfs.internal.timeline;

import java.util.Objects;
import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.Task;

/** Shows a built-in timeline to a plugin, which knows only tasks. */
final class TaskTimeline implements Timeline {
    private final EntityTimeline timeline;
    private final PerTask<Entity> entities;

    TaskTimeline(EntityTimeline timeline, PerTask<Entity> entities) {
        this.timeline = timeline;
        this.entities = entities;
    }

    @Override
    public void add(Task task, Arrival arrival) {
        Entity entity = entities.get(task);
        if (arrival != Arrival.WAKE_UP_IN_PLACE) {
            entity.adopt(task);
        }
        timeline.add(entity, arrival);
    }

    @Override
    public Task first() {
        return Objects.requireNonNull(timeline.first().ownTask);
    }

    @Override
    public void start(Task task) {
        timeline.start(entities.get(task), false);
    }

    @Override
    public boolean preempts(Task task, Task current) {
        return timeline.preempts(entities.get(task), entities.get(current));
    }

    @Override
    public void remove(Task task, Departure departure) {
        timeline.remove(entities.get(task), departure);
    }

    @Override
    public boolean charge(Task task, long nanos) {
        return timeline.charge(entities.get(task), nanos);
    }

    @Override
    public void stop(Task task) {
        timeline.stop(entities.get(task));
    }

    @Override
    public boolean tick(Task task) {
        return timeline.tick(entities.get(task));
    }

    @Override
    public void displace(Task task) {
        timeline.displace(entities.get(task));
    }

    @Override
    public void yieldCpu(Task task) {
        timeline.yieldCpu(entities.get(task));
    }

    @Override
    public boolean retains(Task task) {
        return timeline.retains(entities.get(task));
    }
}
