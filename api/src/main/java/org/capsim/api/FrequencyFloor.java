package org.capsim.api;

import java.time.Duration;

/**
 * The {@code scaling_min_freq} of one CPU's frequency domain. It holds until the next floor, but never above a cap.
 *
 * @param from the time at which the floor starts, counted from the start of the run
 * @param cpu any CPU of the domain
 * @param khz the lowest frequency allowed
 */
public record FrequencyFloor(Duration from, int cpu, int khz) {
    /** Returns a floor that holds from the start. */
    public static FrequencyFloor of(int cpu, int khz) {
        return new FrequencyFloor(Duration.ZERO, cpu, khz);
    }
}
