package org.capsim.api.event;

/** One finished pass through a phase: a row of rt-app's log. The object is reused: read it during the call. */
public interface LoopView {
    /** Returns the position of the phase in its task. */
    int phase();

    /** Returns the time at which the loop began. It ends at the time of the event. */
    long startNs();

    /** Returns the time that passed inside run and runtime events. */
    long runNs();

    /** Returns the time left at the last timer, or the sum if the workload asks; negative if late, 0 without timers. */
    long slackNs();

    /** Returns by how much the loop's timer wake-ups were late, in sum. */
    long wakeUpLatencyNs();
}
