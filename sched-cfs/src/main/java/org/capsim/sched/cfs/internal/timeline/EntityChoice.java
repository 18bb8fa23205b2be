package org.capsim.sched.cfs.internal.timeline;

import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RunQueue;

/** A way of sharing a CPU that is written for entities, and so serves cgroups as well as tasks. */
public abstract class EntityChoice implements NextTaskChoice {
    private final PerTask<Entity> entities = new PerTask<>(Entity::new);

    /** Returns the timeline of one level of one CPU. */
    public abstract EntityTimeline timelineFor(Nesting nesting);

    @Override
    public final Timeline timelineFor(RunQueue rq) {
        return new TaskTimeline(this, entities::get);
    }
}
