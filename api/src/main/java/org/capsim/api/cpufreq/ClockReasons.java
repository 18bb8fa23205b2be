package org.capsim.api.cpufreq;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Rule;

/**
 * Lets a governor say what binds one clock. It tells the listeners whenever that changes, whether or not the frequency
 * does, and it accounts for a driver that is slow to switch. It is capsim's to implement, and may gain methods.
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface ClockReasons {
    /** The governor is about to set another frequency. */
    void changing(FrequencyReason reason);

    /** The frequency that the governor has asked for holds for this reason now. */
    void kept(FrequencyReason reason);

    /** cpufreq is about to bring the clock within new limits. Call it from {@link Governor#limitsChanged}. */
    void limitsChanged();

    /**
     * Gives the means to find out what the governor would choose now, which must have no other effect. It is asked after
     * each instant in which something has happened on the clock's CPUs, so such a governor need not call {@link #kept}.
     */
    void follow(Supplier<FrequencyReason> choice);

    /** Says why the clock lags, if it turns out to differ from what the governor {@linkplain #follow would choose}. */
    void heldBy(Delay delay);

    /** Returns the threads that have run on a CPU since the last call, with their shares of its capacity. */
    List<Cause> takeRunners(int cpu);

    /**
     * A reason for a clock to lag behind what its governor would choose.
     *
     * @param rule the ground
     * @param words what a list of causes calls it, such as {@code the rate limit}
     */
    record Delay(Rule rule, String words) {
        /** The scheduler has not called the governor since its inputs changed. */
        public static final Delay AWAITING_UPDATE = new Delay(
                Rule.frequency(
                        "awaiting-update",
                        "cpufreq_update_util",
                        "The governor would choose another frequency, but the scheduler has not called it since its inputs changed."),
                "the wait for the next update");
    }
}
