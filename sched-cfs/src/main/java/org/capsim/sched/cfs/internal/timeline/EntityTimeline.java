package org.capsim.sched.cfs.internal.timeline;

import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;

/** A {@link Timeline} for entities. The methods that both have mean the same. */
public interface EntityTimeline {
    void add(Entity entity, Arrival arrival);

    void remove(Entity entity, Departure departure);

    Entity first();

    boolean charge(Entity entity, long nanos);

    /** An entity gets the CPU. It {@code goesOn} with its turn if only the task within it has changed. */
    void start(Entity entity, boolean goesOn);

    void stop(Entity entity);

    boolean tick(Entity entity);

    boolean preempts(Entity entity, Entity current);

    void displace(Entity entity);

    void yieldCpu(Entity entity);

    boolean retains(Entity entity);

    /** Gives an entity that is on the timeline another weight. */
    default void reweigh(Entity entity, int weight) {
        entity.weight = weight;
    }

    /** Has an entity picked next if that is not too unfair: {@code set_next_buddy}. */
    default void favour(Entity entity) {}

    /** Whether an entity is marked to be picked soon. */
    default boolean isFavoured(Entity entity) {
        return false;
    }

    /** Whether an entity that is on the timeline has had no more than its share. */
    default boolean isEligible(Entity entity) {
        return true;
    }

    /** Returns the shortest slice on the timeline, which its cgroup must ask for in turn; 0 if slices play no part. */
    default long shortestSliceNs() {
        return 0;
    }
}
