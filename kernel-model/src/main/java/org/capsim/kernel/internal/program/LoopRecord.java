package org.capsim.kernel.internal.program;

import org.capsim.api.event.LoopView;

/** The figures of the loop that a thread is in. */
final class LoopRecord implements LoopView {
    private static final long NONE = -1;

    private int phase;
    private long startNs;
    private long runNs;
    private long slackNs;
    private long latencyNs;
    private long runningSince = NONE;
    private long timerDue = NONE;

    void begin(int phaseIndex, long now) {
        phase = phaseIndex;
        startNs = now;
        runNs = 0;
        slackNs = 0;
        latencyNs = 0;
    }

    void runStarts(long time) {
        runningSince = time;
    }

    void timerMet(long now, long due, boolean cumulativeSlack) {
        slackNs = (cumulativeSlack ? slackNs : 0) + due - now;
        if (due > now) {
            timerDue = due;
        } else {
            latencyNs = 0;
        }
    }

    /** The thread goes on after its work or its sleep. */
    void resumed(long now) {
        if (runningSince != NONE) {
            runNs += now - runningSince;
            runningSince = NONE;
        } else if (timerDue != NONE) {
            latencyNs += now - timerDue;
            timerDue = NONE;
        }
    }

    @Override
    public int phase() {
        return phase;
    }

    @Override
    public long startNs() {
        return startNs;
    }

    @Override
    public long runNs() {
        return runNs;
    }

    @Override
    public long slackNs() {
        return slackNs;
    }

    @Override
    public long wakeUpLatencyNs() {
        return latencyNs;
    }
}
