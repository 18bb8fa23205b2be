package org.capsim.sched.cfs.internal.tree;

import org.jspecify.annotations.Nullable;

/** The queued tasks of a CPU in the order in which they were last touched: {@code rq->cfs_tasks}. */
public final class TaskList {
    private @Nullable FairTask newest;
    private @Nullable FairTask oldest;

    public @Nullable FairTask oldest() {
        return oldest;
    }

    public void touch(FairTask entry) {
        if (entry != newest) {
            remove(entry);
            add(entry);
        }
    }

    public void add(FairTask entry) {
        entry.older = newest;
        entry.newer = null;
        if (newest == null) {
            oldest = entry;
        } else {
            newest.newer = entry;
        }
        newest = entry;
    }

    public void remove(FairTask entry) {
        if (entry.older == null) {
            oldest = entry.newer;
        } else {
            entry.older.newer = entry.newer;
        }
        if (entry.newer == null) {
            newest = entry.older;
        } else {
            entry.newer.older = entry.older;
        }
    }
}
