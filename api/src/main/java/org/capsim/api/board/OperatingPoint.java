package org.capsim.api.board;

import org.capsim.api.InputException;

/**
 * One frequency at which a clock can run.
 *
 * @param khz the frequency
 * @param microwatts the power of one busy CPU, or 0 if it is unknown
 * @param microvolts the voltage, or 0 if it is unknown
 * @param cost what an artificial energy model, which has no real power, tells EAS that work costs here; or else 0
 */
public record OperatingPoint(int khz, long microwatts, int microvolts, int cost) {
    /** The most power that the energy model accepts for one CPU ({@code EM_MAX_POWER}). */
    public static final long MAX_MICROWATTS = 64_000_000;

    /** Checks the ranges. */
    public OperatingPoint {
        if (khz <= 0) {
            throw new InputException("a frequency cannot be " + khz + " kHz; give a positive number");
        }
        if (microwatts < 0 || microwatts > MAX_MICROWATTS) {
            throw new InputException(
                    "a CPU's power cannot be " + microwatts + " microwatts; give 1 to " + MAX_MICROWATTS);
        }
        if (microvolts < 0 || cost < 0) {
            throw new InputException(
                    "a voltage or a cost cannot be " + Math.min(microvolts, cost) + "; give a positive number");
        }
    }

    /** Describes a point of unknown voltage. */
    public OperatingPoint(int khz, long microwatts) {
        this(khz, microwatts, 0, 0);
    }

    /** Replaces the power. */
    public OperatingPoint withMicrowatts(long power) {
        return new OperatingPoint(khz, power, microvolts, cost);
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
