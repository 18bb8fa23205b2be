package org.capsim.kernel;

import java.time.Duration;
import org.capsim.api.workload.Workload;

/**
 * A run in progress, from {@link Simulation#start}. However it is stepped through, it ends with the same result. It
 * belongs to one thread at a time, and holds nothing that needs closing.
 */
public final class Run {
    private final Workload workload;

    Run(Workload workload) {
        this.workload = workload;
    }

    /** Returns the simulated time since the start. */
    public Duration now() {
        throw notConnected();
    }

    /** Handles the next event, and returns whether the run goes on. */
    public boolean step() {
        throw notConnected();
    }

    /** Handles all events up to a time since the start, and returns whether the run goes on. */
    public boolean runUntil(Duration time) {
        throw notConnected();
    }

    /** Returns the figures up to {@link #now}. The run can go on afterwards. */
    public Result result() {
        throw notConnected();
    }

    /** Runs to the end and returns the figures. */
    public Result finish() {
        throw notConnected();
    }

    private UnsupportedOperationException notConnected() {
        return new UnsupportedOperationException("no engine is connected to run " + workload.name());
    }
}
