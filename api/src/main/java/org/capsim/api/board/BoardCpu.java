package org.capsim.api.board;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.capsim.api.InputException;

/**
 * One logical CPU of a board.
 *
 * @param place where it sits
 * @param capacityDmipsMhz the work for each MHz that the kernel is told: the device tree's {@code capacity-dmips-mhz}
 * @param workPerMhz the work that it really does for each MHz, in the same unit; empty if the kernel is told the truth
 * @param x86 what it reports as an x86 CPU
 * @param coreType the design of its core, as the device tree's {@code compatible} names it
 * @param dynamicPowerCoefficient its power for each MHz at one volt, in microwatts
 * @param idleStates its idle states, shallowest first and starting with WFI or polling; none if the board has none
 */
public record BoardCpu(
        CpuPlace place,
        OptionalInt capacityDmipsMhz,
        OptionalInt workPerMhz,
        X86Figures x86,
        Optional<String> coreType,
        OptionalInt dynamicPowerCoefficient,
        List<IdleState> idleStates) {
    /** The highest figure for the work in one MHz, which keeps the capacity arithmetic within 64 bits. */
    public static final int MAX_WORK_PER_MHZ = 4_000_000;

    /** Checks the ranges. */
    public BoardCpu {
        checkWork("capacity-dmips-mhz", capacityDmipsMhz);
        checkWork("work-per-mhz", workPerMhz);
        if (dynamicPowerCoefficient.orElse(1) < 1) {
            throw new InputException("dynamic-power-coefficient cannot be " + dynamicPowerCoefficient.getAsInt()
                    + "; give a positive number");
        }
        if (idleStates.size() > IdleState.MAX_STATES) {
            throw new InputException(
                    "a CPU cannot have " + idleStates.size() + " idle states; give up to " + IdleState.MAX_STATES);
        }
        idleStates = List.copyOf(idleStates);
    }

    /** Describes a CPU of unknown design that has no idle states. */
    public BoardCpu(CpuPlace place, OptionalInt capacityDmipsMhz, OptionalInt workPerMhz, X86Figures x86) {
        this(place, capacityDmipsMhz, workPerMhz, x86, Optional.empty(), OptionalInt.empty(), List.of());
    }

    /** Replaces the work for each MHz: that which the kernel is told, and that which is really done. */
    public BoardCpu withWork(OptionalInt told, OptionalInt real) {
        return new BoardCpu(place, told, real, x86, coreType, dynamicPowerCoefficient, idleStates);
    }

    /** Replaces the idle states. */
    public BoardCpu withIdleStates(List<IdleState> states) {
        return new BoardCpu(place, capacityDmipsMhz, workPerMhz, x86, coreType, dynamicPowerCoefficient, states);
    }

    BoardCpu withX86(X86Figures figures) {
        return new BoardCpu(
                place, capacityDmipsMhz, workPerMhz, figures, coreType, dynamicPowerCoefficient, idleStates);
    }

    BoardCpu withCoefficient(int coefficient) {
        return new BoardCpu(
                place, capacityDmipsMhz, workPerMhz, x86, coreType, OptionalInt.of(coefficient), idleStates);
    }

    private static void checkWork(String name, OptionalInt figure) {
        if (figure.isPresent() && (figure.getAsInt() < 1 || figure.getAsInt() > MAX_WORK_PER_MHZ)) {
            throw new InputException(name + " cannot be " + figure.getAsInt() + "; give 1 to " + MAX_WORK_PER_MHZ);
        }
    }
}
