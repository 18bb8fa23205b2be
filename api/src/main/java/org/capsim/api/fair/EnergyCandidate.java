package org.capsim.api.fair;

import org.capsim.api.sched.Task;

/** A CPU that EAS weighs for a task. The object is reused. It is capsim's to implement, and may gain methods. */
public interface EnergyCandidate {
    /** Returns the task that wakes. */
    Task task();

    /** Returns the CPU. */
    int cpu();

    /** Whether the CPU's utilization with the task on it leaves the margin free, or is capped to fit. */
    boolean hasRoom();

    /** Whether the CPU has room and also reaches the uclamp.min. */
    boolean fits();

    /** Returns the capacity that would be left with the task on the CPU. */
    int spareCapacity();
}
