package org.capsim.api.thermal;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/**
 * One trip's hold on one clock: {@code struct thermal_instance}. State 0 leaves the clock its top frequency, and each
 * further state takes one away. The clock follows the highest request. It is capsim's to implement, and may gain methods.
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface Cooler {
    /** Returns the least state that the trip asks for once it acts. */
    int lowestState();

    /** Returns the highest state that it may ask for. */
    int highestState();

    /** Returns the clock's weight when power is shared out. */
    int contribution();

    /** Returns the state that the clock is in, which other trips may have raised. */
    int state();

    /** Asks for a state, which is brought within the lowest and the highest. */
    void request(int state);

    /** Takes the request back. */
    void release();

    /** Returns the number of the clock's online CPUs. */
    int cpuCount();

    /** Returns the sum of those CPUs' utilizations, each in percent of its capacity. */
    int loadPercent();

    /** Whether the kernel has an energy model of the clock. Without one, every power is 0. */
    boolean hasPower();

    /** Returns the power of one busy CPU at the highest frequency that a state allows. */
    int milliwatts(int state);

    /** Returns the power of one busy CPU at the present frequency. */
    int presentMilliwatts();
}
