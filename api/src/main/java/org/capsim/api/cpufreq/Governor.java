package org.capsim.api.cpufreq;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.function.Function;
import org.apiguardian.api.API;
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

    /**
     * Returns another governor that chooses frequencies as this one does, under other rate limits. schedutil can do that.
     *
     * @param limits gives the limit of each clock
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default Governor withRateLimits(Function<CpuClock, RateLimit> limits) {
        throw new UnsupportedOperationException("this governor takes no other rate limits");
    }
}
