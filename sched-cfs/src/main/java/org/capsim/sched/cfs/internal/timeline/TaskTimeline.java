package org.capsim.sched.cfs.internal.timeline;

import java.util.Objects;
import java.util.function.Function;
import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Task;

/** Shows a built-in timeline to a plugin, which knows only tasks. */
final class TaskTimeline implements Timeline {
    final EntityChoice choice;

    private EntityTimeline timeline;
    private Function<Task, ? extends Entity> entities;

    TaskTimeline(EntityChoice choice, Function<Task, ? extends Entity> entities) {
        this.choice = choice;
        this.entities = entities;
        timeline = choice.timelineFor(Nesting.NONE);
    }

    /** Makes the coming calls act on one level of the fair class's own tree. */
    void turnTo(EntityTimeline level, Function<Task, ? extends Entity> members) {
        timeline = level;
        entities = members;
    }

    @Override
    public void add(Task task, Arrival arrival) {
        Entity entity = entities.apply(task);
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
        timeline.start(entities.apply(task), false);
    }

    @Override
    public boolean preempts(Task task, Task current) {
        return timeline.preempts(entities.apply(task), entities.apply(current));
    }

    @Override
    public void remove(Task task, Departure departure) {
        timeline.remove(entities.apply(task), departure);
    }

    @Override
    public boolean charge(Task task, long nanos) {
        return timeline.charge(entities.apply(task), nanos);
    }

    @Override
    public void stop(Task task) {
        timeline.stop(entities.apply(task));
    }

    @Override
    public boolean tick(Task task) {
        return timeline.tick(entities.apply(task));
    }

    @Override
    public void displace(Task task) {
        timeline.displace(entities.apply(task));
    }

    @Override
    public void yieldCpu(Task task) {
        timeline.yieldCpu(entities.apply(task));
    }

    @Override
    public boolean retains(Task task) {
        return timeline.retains(entities.apply(task));
    }
}
