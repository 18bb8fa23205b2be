package org.capsim.api.board;

import org.capsim.api.InputException;

/**
 * One frequency at which a clock can run.
 *
 * @param khz the frequency
 * @param microwatts the power of one busy CPU, or 0 if it is unknown
 */
public record OperatingPoint(int khz, long microwatts) {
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
    }
}
