package org.capsim.sched.cfs.internal.timeline;

import java.util.Objects;
import java.util.function.Function;
import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Task;

/** Lets the fair class use a plugin's timeline, which knows only tasks. */
final class PluginTimeline implements EntityTimeline {
    private final Timeline timeline;
    private final Function<Task, ? extends Entity> entities;

    PluginTimeline(Timeline timeline, Function<Task, ? extends Entity> entities) {
        this.timeline = timeline;
        this.entities = entities;
    }

    private static Task taskOf(Entity entity) {
        return Objects.requireNonNull(entity.ownTask);
    }

    @Override
    public void add(Entity entity, Arrival arrival) {
        timeline.add(taskOf(entity), arrival);
    }

    @Override
    public Entity first() {
        return entities.apply(timeline.first());
    }

    @Override
    public void start(Entity entity, boolean goesOn) {
        timeline.start(taskOf(entity));
    }

    @Override
    public boolean preempts(Entity entity, Entity current) {
        return timeline.preempts(taskOf(entity), taskOf(current));
    }

    @Override
    public void remove(Entity entity, Departure departure) {
        timeline.remove(taskOf(entity), departure);
    }

    @Override
    public boolean charge(Entity entity, long nanos) {
        return timeline.charge(taskOf(entity), nanos);
    }

    @Override
    public void stop(Entity entity) {
        timeline.stop(taskOf(entity));
    }

    @Override
    public boolean tick(Entity entity) {
        return timeline.tick(taskOf(entity));
    }

    @Override
    public void displace(Entity entity) {
        timeline.displace(taskOf(entity));
    }

    @Override
    public void yieldCpu(Entity entity) {
        timeline.yieldCpu(taskOf(entity));
    }

    @Override
    public boolean retains(Entity entity) {
        return timeline.retains(taskOf(entity));
    }
}
