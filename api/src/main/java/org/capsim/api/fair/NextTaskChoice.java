package org.capsim.api.fair;

import org.capsim.api.sched.RunQueue;

/** The fair class's way of sharing one CPU among its tasks. */
public interface NextTaskChoice {
    /** Returns the order in which a CPU's tasks will run. It is called once for each CPU. */
    Timeline timelineFor(RunQueue rq);
}
