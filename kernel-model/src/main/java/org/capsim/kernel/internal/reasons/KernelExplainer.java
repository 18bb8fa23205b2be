package org.capsim.kernel.internal.reasons;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.FrequencyReason;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.Task;
import org.capsim.kernel.internal.time.SimTime;
import org.jspecify.annotations.Nullable;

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

    default void booted(Kernel kernel, LoadSignal signal, Optional<FairServer> fairServer) {}

    /** A thread's class is about to be asked for a CPU. Until {@link #placed}, a plugin may overrule any decision. */
    default void placing(Task task) {}

    /** The class has given its final answer. */
    default void placed(Task task, int cpu) {}

    /** See {@link CpuClock#reasons}. */
    default Optional<ClockReasons> reasonsFor(CpuClock clock, IntConsumer figures) {
        return Optional.empty();
    }

    /** The driver now holds a clock at no less than the given reason's frequency, whatever the governor asks for. */
    default void driverFloorChanged(CpuClock clock, @Nullable FrequencyReason floor) {}

    default void instantEnded() {}
}
