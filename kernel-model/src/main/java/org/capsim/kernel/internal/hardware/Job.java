package org.capsim.kernel.internal.hardware;

import org.capsim.kernel.internal.time.SimTime;

/** What a thread must get through on a CPU before its program goes on. */
public final class Job {
    /** Work is counted in 2<sup>-20</sup> of the nanoseconds that the fastest CPU would take. */
    public static final int WORK_SHIFT = 20;

    /** The most work that fits the count: some 73 minutes. */
    public static final long MAX_NANOS = 1L << (62 - WORK_SHIFT);

    long overheadNs;
    long work;
    long cutOff = SimTime.NEVER;
    boolean done = true;

    /** Sets a time that is the same at any speed, then work, and the time at which to stop whatever is left. */
    public void set(long newOverheadNs, long newWork, long newCutOff) {
        overheadNs = newOverheadNs;
        work = newWork;
        cutOff = newCutOff;
        done = false;
    }

    public long workLeft() {
        return work;
    }

    public boolean isDone() {
        return done;
    }
}
