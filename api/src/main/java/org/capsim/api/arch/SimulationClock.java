package org.capsim.api.arch;

/** The simulated time, for an architecture to inject. It exists before the kernel boots. */
public interface SimulationClock {
    /** Returns the nanoseconds since the start of the run. */
    long now();
}
