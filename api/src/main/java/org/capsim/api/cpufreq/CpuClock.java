package org.capsim.api.cpufreq;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Optional;
import java.util.function.IntConsumer;
import org.apiguardian.api.API;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.sched.Kernel;
import org.capsim.api.topology.FrequencyPolicy;

/** The clock of one cpufreq policy, as a governor controls it. It is capsim's to implement, and may gain methods. */
public interface CpuClock {
    /** Returns the position of the policy in the topology; fit to index arrays. */
    int index();

    /** Returns the kernel, for the time, the run queues and timers. */
    Kernel kernel();

    /** Returns the operating points. */
    FrequencyPolicy policy();

    /** Returns the online CPUs that share the clock. */
    CpuSet cpus();

    /** Returns the frequency that was last set. */
    int khz();

    /** Returns the highest frequency allowed now: {@code scaling_max_freq}. */
    int limitKhz();

    /** Returns what has set that limit. */
    default String limitOrigin() {
        return "scaling_max_freq";
    }

    /** Returns the frequency that the driver has switched to, which lags behind {@link #khz} without a fast switch. */
    default int switchedKhz() {
        return khz();
    }

    /** Returns the lowest efficient frequency that is at least a target, or the limit: {@code CPUFREQ_RELATION_LE}. */
    int efficientKhz(long targetKhz);

    /**
     * Asks for the lowest operating point within the limits that is at least the given frequency. The clock follows at
     * once, unless the driver has no fast switch.
     */
    void set(int khz);

    /** How a target between two operating points is rounded. */
    enum Rounding {
        /** {@code CPUFREQ_RELATION_LE}. */
        UP,
        /** {@code CPUFREQ_RELATION_HE}. */
        DOWN,
        /** {@code CPUFREQ_RELATION_CE}. */
        NEAREST
    }

    /** Returns an operating point within the limits for a target, and an efficient one if the limits allow. */
    default int efficientKhz(long targetKhz, Rounding rounding) {
        return efficientKhz(targetKhz);
    }

    /** Returns the lowest frequency allowed now: {@code scaling_min_freq}. */
    default int floorKhz() {
        return policy().states().get(0).khz();
    }

    /** Returns the run's settings with those of this policy on top. A governor reads its tunables here. */
    default Settings settings() {
        return Settings.DEFAULT;
    }

    /** Returns the time that the driver wants between two changes: {@code cpufreq_policy_transition_delay_us}. */
    default long transitionDelayUs() {
        return 1000;
    }

    /** Leaves work to the calling CPU's worker thread, which competes for the CPU as a fair task. */
    default void runInWorker(Runnable work) {
        work.run();
    }

    /**
     * Returns the means to say what binds this clock, or empty while nobody listens. Call it once.
     *
     * @param figures notes with the {@code Explainer} what the governor has read of the CPU that asks for most
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default Optional<ClockReasons> reasons(IntConsumer figures) {
        return Optional.empty();
    }
}
