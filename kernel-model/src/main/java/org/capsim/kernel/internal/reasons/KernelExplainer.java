package org.capsim.kernel.internal.reasons;

import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Cause;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;
import org.capsim.kernel.internal.time.SimTime;

/** The explainer as the kernel's own code sees it. */
public interface KernelExplainer extends Explainer {
    /** Returns one that does nothing if there are no listeners. */
    static KernelExplainer of(SimTime time, List<DecisionListener> listeners) {
        return listeners.isEmpty() ? new NoExplainer() : new Reasons(time, listeners);
    }

    /** Returns what it needs to hear of the run. */
    default List<SimulationListener> listeners() {
        return List.of();
    }

    default void booted(Kernel kernel, Optional<FairServer> fairServer) {}

    /** A thread's class is about to be asked for a CPU. Until {@link #placed}, a plugin may overrule any decision. */
    default void placing(Task task) {}

    /** The class has given its final answer. */
    default void placed(Task task, int cpu) {}

    /** Returns the threads that have run on a CPU since the last call, with their shares of its capacity. */
    default List<Cause> takeRunners(int cpu) {
        return List.of();
    }

    /** Whether a thread has not exited. */
    default boolean exists(TaskView thread) {
        return true;
    }

    /**
     * Runs a review at the end of each instant in which something has happened on some CPUs. What binds a frequency can
     * change without a call to the governor.
     *
     * @return the means to ask for a review at the end of the present instant
     */
    default Runnable reviewAfterEvents(CpuSet cpus, Runnable review) {
        return () -> {};
    }

    default void instantEnded() {}
}
