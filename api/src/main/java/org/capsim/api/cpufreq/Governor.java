package org.capsim.api.cpufreq;

import org.capsim.api.sched.RunQueue;

/**
 * A cpufreq governor. One instance serves all the clocks of one run that it is chosen for. It may inject the {@code Explainer}; the kernel boots
 * after it, and is reached through {@link CpuClock#kernel}.
 */
public interface Governor {
    /** Sets a frequency within new limits. It is called for each clock at the start, and when a cap or a floor changes. */
    void limitsChanged(CpuClock clock);

    /** The utilization of one of a clock's CPUs has changed. */
    default void utilizationChanged(CpuClock clock, RunQueue rq) {}

    /** A task that has waited for I/O wakes on one of a clock's CPUs. */
    default void ioWaitEnded(CpuClock clock, RunQueue rq) {}

    /** Whether {@link #utilizationChanged} does nothing. Saying so spares the kernel work whose only use is that call. */
    default boolean ignoresUtilization() {
        return false;
    }

    /** Whether the frequency follows utilization as under schedutil. EAS predicts that, and runs only if it does. */
    default boolean followsUtilization() {
        return false;
    }
}
