package org.capsim.sched.cfs.internal.timeline;

import java.util.function.Function;
import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Task;

/** Makes the timeline of each level of one CPU, from what the run's choice returns for that CPU. */
public final class CpuTimelines {
    private final Timeline chosen;
    private final Function<Task, ? extends Entity> entities;

    public CpuTimelines(Timeline chosen, Function<Task, ? extends Entity> entities) {
        this.chosen = chosen;
        this.entities = entities;
    }

    /** Whether there can be more levels than the root, which takes a built-in timeline, wrapped or not. */
    public boolean serveCgroups() {
        return chosen.innermost() instanceof TaskTimeline;
    }

    public EntityTimeline forLevel(Nesting nesting) {
        if (chosen instanceof TaskTimeline builtIn) {
            return builtIn.choice.timelineFor(nesting);
        }
        return chosen.innermost() instanceof TaskTimeline wrapped
                ? new WrappedTimeline(chosen, wrapped, nesting, entities)
                : new PluginTimeline(chosen, entities);
    }
}
