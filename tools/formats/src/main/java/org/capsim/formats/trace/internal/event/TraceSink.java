package org.capsim.formats.trace.internal.event;

import org.capsim.api.InputException;

/** Takes what a reader finds in a trace. */
public interface TraceSink {
    /**
     * Takes the next event in order of time, and returns whether later ones can still matter.
     *
     * @throws InputException with a message to which the reader adds the place
     */
    boolean accept(TraceEvent event);

    /** Whether any {@code sched_switch} has come, without which a trace is of no use. */
    boolean sawSwitch();

    /** Returns where the reader notes what it learns of the machine. */
    TracedSystem system();
}
