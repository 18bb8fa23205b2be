package org.capsim.api.cpufreq;

import org.capsim.api.sched.RunQueue;

/**
 * A cpufreq governor. One instance serves all clocks of one run. It may inject the {@code Explainer}; the kernel boots
 * after it, and is reached through {@link CpuClock#kernel}.
 */
public interface Governor {
    /** Sets a frequency within new limits. It is called for each clock at the start, and when a cap changes. */
    void limitsChanged(CpuClock clock);

    /** The utilization of one of a clock's CPUs has changed. */
    default void utilizationChanged(CpuClock clock, RunQueue rq) {}

    /** Whether {@link #utilizationChanged} does nothing. Saying so spares the kernel work whose only use is that call. */
    default boolean ignoresUtilization() {
        return false;
    }

    /** Whether the frequency follows utilization as under schedutil. EAS predicts that, and runs only if it does. */
    default boolean followsUtilization() {
        return false;
    }
}
