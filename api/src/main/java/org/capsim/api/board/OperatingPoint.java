package org.capsim.api.board;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.InputException;

/**
 * One frequency at which a clock can run.
 *
 * @param khz the frequency
 * @param microwatts the power of one busy CPU, or 0 if it is unknown
 * @param microvolts the voltage, or 0 if it is unknown
 * @param cost what the kernel's energy model tells EAS that work costs here, or 0 if that follows from the power
 * @param wfiMicrowatts the power of one CPU in its shallowest idle state, or 0 if it is unknown
 * @param sharedMicrowatts the static power of what the CPUs share, or 0 if it is unknown. A busy CPU's power includes it, so
 *     it adds to the idle energy while none is busy and some are in their shallowest idle state.
 */
public record OperatingPoint(
        int khz, long microwatts, int microvolts, int cost, long wfiMicrowatts, long sharedMicrowatts) {
    /** The most power that the energy model accepts for one CPU ({@code EM_MAX_POWER}). */
    public static final long MAX_MICROWATTS = 64_000_000;

    /** Checks the ranges. */
    public OperatingPoint {
        if (khz <= 0) {
            throw new InputException("a frequency cannot be " + khz + " kHz; give a positive number");
        }
        for (long power : new long[] {microwatts, wfiMicrowatts, sharedMicrowatts}) {
            if (power < 0 || power > MAX_MICROWATTS) {
                throw new InputException(
                        "a CPU's power cannot be " + power + " microwatts; give 1 to " + MAX_MICROWATTS);
            }
        }
        if (microvolts < 0 || cost < 0) {
            throw new InputException(
                    "a voltage or a cost cannot be " + Math.min(microvolts, cost) + "; give a positive number");
        }
    }

    /** Describes a point whose idle power is unknown. */
    public OperatingPoint(int khz, long microwatts, int microvolts, int cost) {
        this(khz, microwatts, microvolts, cost, 0, 0);
    }

    /** Describes a point of unknown voltage. */
    public OperatingPoint(int khz, long microwatts) {
        this(khz, microwatts, 0, 0);
    }

    /** Replaces the power. */
    public OperatingPoint withMicrowatts(long power) {
        return new OperatingPoint(khz, power, microvolts, cost, wfiMicrowatts, sharedMicrowatts);
    }

    /** Replaces the voltage. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public OperatingPoint withMicrovolts(int voltage) {
        return new OperatingPoint(khz, microwatts, voltage, cost, wfiMicrowatts, sharedMicrowatts);
    }

    /**
     * C times V squared times f, with the rounding of {@code dev_pm_opp_calc_power}. A double is exact for every
     * power in range, and cannot wrap around for those beyond.
     */
    double dynamicMicrowatts(int coefficient) {
        int millivolts = microvolts / 1000;
        int mhz = khz / 1000;
        return Math.floor((double) coefficient * millivolts * millivolts * mhz / 1_000_000);
    }
}
