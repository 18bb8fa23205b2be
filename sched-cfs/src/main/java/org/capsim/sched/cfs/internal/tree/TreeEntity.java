package org.capsim.sched.cfs.internal.tree;

import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.timeline.Entity;
import org.jspecify.annotations.Nullable;

/** An entity at one level of the tree, with its load. */
abstract class TreeEntity extends Entity {
    /** The level that the entity is queued at, or was last. */
    CfsRunQueue level;

    boolean queued;

    TreeEntity(@Nullable Task task, CfsRunQueue level) {
        super(task);
        this.level = level;
    }

    /** Accounts the time since the entity's last update. */
    abstract void trackLoad(boolean running);

    /** Passes on to the entity's level what has come to it or left it from below, and says whether anything has. */
    boolean propagateLoad() {
        return false;
    }
}
