package org.capsim.api.board;

import java.util.OptionalLong;
import org.capsim.api.InputException;

/**
 * A state in which a CPU can wait for work.
 *
 * @param name the name that cpuidle shows
 * @param entryLatencyUs how long it takes to enter
 * @param exitLatencyUs how long it takes to leave
 * @param minResidencyUs the shortest stay that saves energy
 * @param wakeupLatencyUs the latency that governors see: {@code wakeup-latency-us}, or else entry and exit together
 * @param stopsTimer whether the CPU's own timer stops, so that another must wake it
 * @param microwatts the power of one CPU in this state, if the board gives it
 */
public record IdleState(
        String name,
        int entryLatencyUs,
        int exitLatencyUs,
        int minResidencyUs,
        int wakeupLatencyUs,
        boolean stopsTimer,
        OptionalLong microwatts) {
    /** The most states that a CPU may have ({@code CPUIDLE_STATE_MAX}). */
    public static final int MAX_STATES = 10;

    /** The longest latency or residency: a thousand seconds. */
    public static final int MAX_MICROSECONDS = 1_000_000_000;

    /** The shallowest state of Arm and RISC-V, with the figures that their cpuidle drivers give it. */
    public static final IdleState WFI = new IdleState("WFI", 0, 1, 1, 1, false, OptionalLong.empty());

    /** Checks the ranges. */
    public IdleState {
        for (int time : new int[] {entryLatencyUs, exitLatencyUs, minResidencyUs, wakeupLatencyUs}) {
            if (time < 0 || time > MAX_MICROSECONDS) {
                throw new InputException(
                        "an idle state's time cannot be " + time + " us; give 0 to " + MAX_MICROSECONDS);
            }
        }
        long power = microwatts.orElse(0);
        if (power < 0 || power > OperatingPoint.MAX_MICROWATTS) {
            throw new InputException("an idle state's power cannot be " + power + " microwatts; give 0 to "
                    + OperatingPoint.MAX_MICROWATTS);
        }
    }

    /** Describes a state of unknown power in which the timer keeps running. */
    public IdleState(String name, int entryLatencyUs, int exitLatencyUs, int minResidencyUs) {
        this(
                name,
                entryLatencyUs,
                exitLatencyUs,
                minResidencyUs,
                entryLatencyUs + exitLatencyUs,
                false,
                OptionalLong.empty());
    }
}
