package org.capsim.sched.cfs.internal.timeline;

import java.util.function.Function;
import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Task;

/** One level of a built-in timeline that a plugin wraps. What concerns tasks goes through the wrapper, and cgroups go past it. */
final class WrappedTimeline implements EntityTimeline {
    private final EntityTimeline own;
    private final EntityTimeline wrapper;
    private final TaskTimeline wrapped;
    private final Function<Task, ? extends Entity> entities;

    WrappedTimeline(
            Timeline wrapper, TaskTimeline wrapped, Nesting nesting, Function<Task, ? extends Entity> entities) {
        own = wrapped.choice.timelineFor(nesting);
        this.wrapper = new PluginTimeline(wrapper, entities);
        this.wrapped = wrapped;
        this.entities = entities;
    }

    private EntityTimeline timelineOf(Entity entity) {
        if (entity.ownTask == null) {
            return own;
        }
        wrapped.turnTo(own, entities);
        return wrapper;
    }

    @Override
    public Entity first() {
        Entity usual = own.first();
        Entity chosen = timelineOf(usual).first();
        // The wrapper cannot know which cgroups are out of quota.
        return chosen.isHeldBack() ? usual : chosen;
    }

    @Override
    public boolean preempts(Entity entity, Entity current) {
        return (current.ownTask == null ? own : timelineOf(entity)).preempts(entity, current);
    }

    @Override
    public void add(Entity entity, Arrival arrival) {
        timelineOf(entity).add(entity, arrival);
    }

    @Override
    public void remove(Entity entity, Departure departure) {
        timelineOf(entity).remove(entity, departure);
    }

    @Override
    public boolean charge(Entity entity, long nanos) {
        return timelineOf(entity).charge(entity, nanos);
    }

    @Override
    public void start(Entity entity, boolean goesOn) {
        timelineOf(entity).start(entity, goesOn);
    }

    @Override
    public void stop(Entity entity) {
        timelineOf(entity).stop(entity);
    }

    @Override
    public boolean tick(Entity entity) {
        return timelineOf(entity).tick(entity);
    }

    @Override
    public void displace(Entity entity) {
        timelineOf(entity).displace(entity);
    }

    @Override
    public void yieldCpu(Entity entity) {
        timelineOf(entity).yieldCpu(entity);
    }

    @Override
    public boolean retains(Entity entity) {
        return timelineOf(entity).retains(entity);
    }

    @Override
    public void reweigh(Entity entity, int weight) {
        own.reweigh(entity, weight);
    }

    @Override
    public void favour(Entity entity) {
        own.favour(entity);
    }

    @Override
    public boolean isFavoured(Entity entity) {
        return own.isFavoured(entity);
    }

    @Override
    public long shortestSliceNs() {
        return own.shortestSliceNs();
    }

    @Override
    public boolean isEligible(Entity entity) {
        return own.isEligible(entity);
    }
}
