package org.capsim.api.board;

import java.util.OptionalInt;
import org.capsim.api.InputException;

/**
 * One logical CPU of a board.
 *
 * @param place where it sits
 * @param capacityDmipsMhz the work for each MHz that the kernel is told: the device tree's {@code capacity-dmips-mhz}
 * @param workPerMhz the work that it really does for each MHz, in the same unit; empty if the kernel is told the truth
 * @param x86 what it reports as an x86 CPU
 */
public record BoardCpu(CpuPlace place, OptionalInt capacityDmipsMhz, OptionalInt workPerMhz, X86Figures x86) {
    /** The highest figure for the work in one MHz, which keeps the capacity arithmetic within 64 bits. */
    public static final int MAX_WORK_PER_MHZ = 4_000_000;

    /** Checks the ranges. */
    public BoardCpu {
        checkWork("capacity-dmips-mhz", capacityDmipsMhz);
        checkWork("work-per-mhz", workPerMhz);
    }

    private static void checkWork(String name, OptionalInt figure) {
        if (figure.isPresent() && (figure.getAsInt() < 1 || figure.getAsInt() > MAX_WORK_PER_MHZ)) {
            throw new InputException(name + " cannot be " + figure.getAsInt() + "; give 1 to " + MAX_WORK_PER_MHZ);
        }
    }
}
