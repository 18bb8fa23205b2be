package org.capsim.kernel.internal.hardware;

import org.capsim.kernel.internal.time.NextEventTimes;
import org.capsim.kernel.internal.time.SimTime;
import org.jspecify.annotations.Nullable;

/** One hardware thread. It works on a job at a rate set by its kind, its clock and its SMT siblings. */
public final class Processor {
    private static final long KHZ_NANOS_A_CYCLE = 1_000_000;

    private final SimTime time;
    private final NextEventTimes.Entry eventTimes;
    private Processor[] siblings = {};
    private long soloTopRate;
    private long sharedTopRate;
    private long soloRate;
    private long sharedRate;
    private int busySiblings;
    private int khz;

    private @Nullable Job job;
    private long accountedUntil;
    private long jobEnd = SimTime.NEVER;

    private long activeNs;
    private long activeNsAtLastClockChange;
    private long cyclesAtLastClockChange;

    Processor(SimTime time, NextEventTimes.Entry eventTimes) {

        this.time = time;
        this.eventTimes = eventTimes;
    }

    void powerOn(long topRate, long topRateBesideSibling, Processor[] otherThreads) {
        soloTopRate = topRate;
        sharedTopRate = topRateBesideSibling;
        soloRate = Math.max(1, topRate);
        sharedRate = Math.max(1, topRateBesideSibling);
        siblings = otherThreads;
    }

    public void setClock(int newKhz, int maxKhz) {
        account();
        cyclesAtLastClockChange = cycles();
        activeNsAtLastClockChange = activeNs;
        khz = newKhz;
        soloRate = Math.max(1, soloTopRate * newKhz / maxKhz);
        sharedRate = siblings.length == 0 ? soloRate : Math.max(1, sharedTopRate * newKhz / maxKhz);
        if (job != null) {
            plan();
        }
    }

    /** Turns to another thread's job, or with null goes idle. */
    public void switchTo(@Nullable Job next) {
        account();
        if ((job == null) != (next == null)) {
            for (Processor sibling : siblings) {
                sibling.account();
                sibling.busySiblings += next == null ? -1 : 1;
                sibling.plan();
            }
        }
        job = next;
        plan();
    }

    /** Holds the running job up, as an interrupt does. */
    public void stall(long nanos) {
        if (job != null && jobEnd > time.now() && !job.done) {
            account();
            job.overheadNs += nanos;
            plan();
        }
    }

    /** Lets the counters of an idle CPU see the time that an interrupt takes. */
    public void runWhileIdle(long nanos) {
        activeNs += nanos;
    }

    /** Whether the running job has reached its end, in which case it is done from now on. */
    public boolean finishesJob() {
        if (job != null && jobEnd <= time.now()) {
            account();
            job.done = true;
            setJobEnd(SimTime.NEVER);
        }
        return job != null && job.done;
    }

    /** Works out when the running job will end. Call it after setting the job. */
    public void plan() {
        long end = SimTime.NEVER;
        if (job != null && !job.done) {
            long rate = rate();
            end = accountedUntil + job.overheadNs + (job.work + rate - 1) / rate;
            end = Math.min(end, Math.max(job.cutOff, accountedUntil));
        }
        if (end != jobEnd) {
            setJobEnd(end);
        }
    }

    private void setJobEnd(long end) {
        jobEnd = end;
        eventTimes.setJobEnd(end);
    }

    private long rate() {
        return busySiblings == 0 ? soloRate : sharedRate;
    }

    private void account() {
        long elapsed = time.now() - accountedUntil;
        accountedUntil += elapsed;
        if (job != null) {
            activeNs += elapsed;
            long overhead = Math.min(elapsed, job.overheadNs);
            job.overheadNs -= overhead;
            job.work = Math.max(0, job.work - (elapsed - overhead) * rate());
        }
    }

    public long activeNanos() {
        account();
        return activeNs;
    }

    long cycles() {
        long nanos = activeNanos() - activeNsAtLastClockChange;
        return cyclesAtLastClockChange
                + nanos / KHZ_NANOS_A_CYCLE * khz
                + nanos % KHZ_NANOS_A_CYCLE * khz / KHZ_NANOS_A_CYCLE;
    }
}
