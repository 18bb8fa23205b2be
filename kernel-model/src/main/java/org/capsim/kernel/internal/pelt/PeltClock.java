package org.capsim.kernel.internal.pelt;

import org.capsim.api.Capacity;
import org.capsim.kernel.internal.time.SimTime;

/**
 * The clock on which one CPU's load is tracked: {@code rq_clock_pelt}. On a busy CPU it runs in step with the work
 * done, which makes the signals invariant in frequency and capacity; on an idle one it catches up with real time.
 */
public final class PeltClock {
    /** A utilization sum that only a CPU without any idle time reaches. */
    private static final long SATURATED = ((long) Decay.CLOSED_SUM << Capacity.SHIFT) - Decay.FULL_SUM;

    private final SimTime time;
    private final int capacity;

    private final int halfLifeMs;
    private int frequencyCapacity = Capacity.SCALE;
    private boolean idle = true;
    private long readAt;
    private long scaled;
    private long lostIdle;
    private long reading;

    public PeltClock(SimTime time, int capacity, int halfLifeMs) {
        this.halfLifeMs = halfLifeMs;
        this.time = time;
        this.capacity = capacity;
    }

    /** Brings the clock up to date, as {@code update_rq_clock} does, and returns it. */
    public long read() {
        if (time.taskTime() != readAt) {
            advance(time.taskTime());
        }
        return reading;
    }

    private void advance(long now) {
        set(idle ? now : scaled + Capacity.scale(Capacity.scale(now - readAt, capacity), frequencyCapacity));
        readAt = now;
    }

    /** Another half-life is had by running the clock faster or slower, as Android's {@code sched_pelt_multiplier} does. */
    private void set(long value) {
        scaled = value;
        long kept = value - lostIdle;
        reading = halfLifeMs == Decay.HALF_LIFE ? kept : kept * Decay.HALF_LIFE / halfLifeMs;
    }

    /** As in Linux, the new value also applies to the time since the clock was last read. */
    public void setFrequencyCapacity(int value) {
        frequencyCapacity = value;
    }

    public int frequencyCapacity() {
        return frequencyCapacity;
    }

    /**
     * The CPU goes idle. If it was saturated, a faster CPU would not have been idle either, so the time by which the
     * clock lags is dropped instead of caught up: {@code update_idle_rq_clock_pelt}.
     */
    public void enterIdle(long utilizationSum) {
        read();
        if (utilizationSum >= SATURATED) {
            lostIdle += readAt - scaled;
        }
        set(readAt);
        idle = true;
    }

    public void leaveIdle() {
        read();
        idle = false;
    }

    boolean isIdle() {
        return idle;
    }

    int capacity() {
        return capacity;
    }
}
