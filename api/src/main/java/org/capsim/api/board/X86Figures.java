package org.capsim.api.board;

import org.capsim.api.InputException;

/**
 * What an x86 CPU reports of itself. A figure of 0 is one that the CPU does not report.
 *
 * @param highestPerf the highest performance level of HWP or CPPC, from 1 to 255
 * @param baseKhz the base frequency, at which its MPERF counts
 * @param turboKhz the turbo frequency that Linux takes as the top for frequency invariance, which is the one with four
 *     cores busy, so the clock can exceed it
 * @param efficiencyCore whether it is an E-core; a part is hybrid if it has both these and other cores
 * @param vendor who made it
 */
public record X86Figures(int highestPerf, int baseKhz, int turboKhz, boolean efficiencyCore, Vendor vendor) {
    /** The makers whose CPUs Linux treats differently. */
    public enum Vendor {
        /** Intel, which a board that names no vendor is taken to be. */
        INTEL,
        /** AMD, and Hygon. */
        AMD
    }

    /** The figures of a CPU that reports none. */
    public static final X86Figures NONE = new X86Figures(0, 0, 0, false);

    /** Checks the ranges. */
    public X86Figures {
        if (highestPerf < 0 || highestPerf > 255) {
            throw new InputException("highest-perf cannot be " + highestPerf + "; give 1 to 255");
        }
        if (baseKhz < 0 || turboKhz < 0 || (turboKhz > 0 && turboKhz < baseKhz)) {
            throw new InputException("a base frequency of " + baseKhz + " kHz does not go with a turbo frequency of "
                    + turboKhz + " kHz; give positive numbers, the turbo one no lower");
        }
    }

    /** Describes an Intel CPU. */
    public X86Figures(int highestPerf, int baseKhz, int turboKhz, boolean efficiencyCore) {
        this(highestPerf, baseKhz, turboKhz, efficiencyCore, Vendor.INTEL);
    }
}
