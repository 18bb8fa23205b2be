package org.capsim.analysis.report;

import java.util.ArrayList;
import java.util.List;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.Capacity;

/** Where the time of a thread's present loop has gone. */
final class LoopAccount {
    /** For how long the thread had waited for a CPU when the loop began. */
    long waitBeforeNs;

    private boolean followsLateLoop;
    private long ranNs;
    private double performanceTimesNs;
    private long waitedNs;
    private long throttledNs;

    void restart(long waitNs, boolean afterLateLoop) {
        waitBeforeNs = waitNs;
        followsLateLoop = afterLateLoop;
        ranNs = 0;
        performanceTimesNs = 0;
        waitedNs = waitNs;
        throttledNs = 0;
    }

    void ran(long nanos, long performance) {
        ranNs += nanos;
        performanceTimesNs += (double) nanos * (double) performance;
    }

    void waited(long nanos, boolean throttled) {
        if (throttled) {
            throttledNs += nanos;
        } else {
            waitedNs += nanos;
        }
    }

    /** Returns a sentence on the parts of a loop that took some nanoseconds, leaving out the slight ones. */
    String tell(long lengthNs) {
        List<String> parts = new ArrayList<>();
        if (ranNs > 0) {
            double speed = performanceTimesNs / (double) ranNs / Capacity.SCALE;
            parts.add("ran for " + Format.time(ranNs) + " at " + Format.share(speed) + " of the board's top speed");
        }
        long slight = lengthNs / 50;
        long sleptNs = lengthNs - ranNs - waitedNs - throttledNs;
        if (waitedNs > slight) {
            parts.add("waited " + Format.time(waitedNs) + " for a CPU");
        }
        if (throttledNs > slight) {
            parts.add("was throttled for " + Format.time(throttledNs));
        }
        if (sleptNs > slight) {
            parts.add("was blocked or asleep for " + Format.time(sleptNs));
        }
        String before = followsLateLoop ? " The loop before it was late too." : "";
        return (parts.isEmpty() ? "" : " It " + String.join(" and ", parts) + ".") + before;
    }
}
