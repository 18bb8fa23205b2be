package org.capsim.analysis.internal.account;

import org.capsim.api.event.TaskView;

/** Hears from the {@link ThreadTimes} where the time of threads goes. */
public interface TimeSink {
    /** A thread has begun to do something else. */
    default void entered(long time, TaskView thread, Activity activity) {}

    /** An interval is over. Those of one thread follow each other without a gap, from its fork to its end. */
    default void spent(ActivityInterval interval) {}
}
