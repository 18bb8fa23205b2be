package org.capsim.kernel.internal.time;

import java.util.Locale;
import org.capsim.api.Capacity;

/** The present instant of a run, and the grid of scheduler ticks. */
public final class SimTime {
    /** A time that never comes. */
    public static final long NEVER = Long.MAX_VALUE;

    /** Far enough from zero that every interval measured from "never happened" has long passed. */
    private static final long FIRST_JIFFY = 1_000_000;

    private final long tickNs;
    private final int interruptShare;
    private long now;
    private long taskTime;
    private long nextTick;
    private long jiffies = FIRST_JIFFY;

    /** Interrupts take a share of every CPU's time, on the 1024 scale. */
    public SimTime(long tickNs, long firstTick, int interruptShare) {
        this.interruptShare = interruptShare;
        this.tickNs = tickNs;
        this.nextTick = firstTick;
    }

    public long now() {
        return now;
    }

    /** Returns the time that interrupts have left to tasks: {@code rq_clock_task}. */
    public long taskTime() {
        return taskTime;
    }

    public long jiffies() {
        return jiffies;
    }

    public long tickNs() {
        return tickNs;
    }

    public long nextTick() {
        return nextTick;
    }

    /** Moves on, and says whether a tick falls on the new instant. */
    public boolean advanceTo(long time) {
        now = time;
        taskTime = time - Capacity.scale(time, interruptShare);
        if (time < nextTick) {
            return false;
        }
        long ticks = time == nextTick ? 1 : (time - nextTick) / tickNs + 1;
        jiffies += ticks;
        nextTick += ticks * tickNs;
        return nextTick - tickNs == time;
    }

    /** Returns the present time as messages give it. */
    public String inWords() {
        return String.format(Locale.ROOT, "at %.3f ms", now / 1e6);
    }
}
