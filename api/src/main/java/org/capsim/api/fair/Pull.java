package org.capsim.api.fair;

import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** A waiting task that the balancer would move. The object is reused. It is capsim's to implement, and may gain methods. */
public interface Pull {
    /** Returns the task. {@link Task#cpu} is where it waits. */
    Task task();

    /** Returns the CPU that would get it. */
    RunQueue destination();
}
