package org.capsim.kernel.internal.time;

import org.jspecify.annotations.Nullable;

/** A high-resolution timer. It is due at its latest time, but an earlier interrupt takes it along if it is ripe. */
public final class HrTimer {
    final Runnable action;
    long ripe;
    long due;

    @Nullable
    HrTimerQueue queue;

    public HrTimer(Runnable action) {
        this.action = action;
    }

    public boolean isPending() {
        return queue != null;
    }

    public long due() {
        return due;
    }

    public void cancel() {
        if (queue != null) {
            queue.remove(this);
        }
    }
}
