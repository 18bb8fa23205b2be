package org.capsim.formats.trace.internal.recording;

import org.capsim.api.InputException;
import org.capsim.formats.internal.text.Messages;

/** Turns a trace's timestamps into a time that starts at 0 and never goes back. */
final class TraceClock {
    /** Tools that merge the CPUs' buffers get the order slightly wrong; more than this is another trace. */
    private static final long MAX_DISORDER_NS = 100_000_000;

    private static final long LONGEST_TRACE_NS = 86_400_000_000_000L;

    /** If more events than this share come before the last one of their own CPU, their times are no points in time. */
    private static final double MOST_OUT_OF_TURN = 0.2;

    private long firstTimestampNs = -1;
    private long now;
    private long events;
    private long outOfTurn;

    /** Takes the timestamp of a CPU's next event, and returns the time. */
    long advanceTo(long timestampNs, CpuState cpu) {
        if (timestampNs < 0) {
            throw new InputException("an event's time is out of range, so the trace is damaged; copy it again");
        }
        if (firstTimestampNs < 0) {
            firstTimestampNs = timestampNs;
        }
        long time = timestampNs - firstTimestampNs;
        if (time < now - MAX_DISORDER_NS) {
            throw new InputException("time goes back by " + Messages.seconds(now - time)
                    + "; give one trace, with its events in order of time");
        }
        if (time > LONGEST_TRACE_NS) {
            throw new InputException("the trace is longer than the limit of a day; check its clock, or cut it");
        }
        events++;
        outOfTurn += timestampNs < cpu.lastTimestampNs ? 1 : 0;
        cpu.lastTimestampNs = timestampNs;
        now = Math.max(now, time);
        return now;
    }

    /** Returns the timestamp that has become time 0. */
    long zeroNs() {
        return firstTimestampNs;
    }

    void checkOrder() {
        if (outOfTurn > MOST_OUT_OF_TURN * events) {
            throw new InputException("time goes back at " + outOfTurn + " of " + events
                    + " events; print the time of each event, and not the time since the one before");
        }
    }
}
