package org.capsim.formats.internal.devicetree;

import java.util.regex.Pattern;

/** Whose rules apply to a tree: each of these has its own code for finding CPUs and their topology. */
enum CpuFamily {
    ARM64("arm64"),
    /** 32-bit Arm has the scheduler hooks of arm64, and so runs under that architecture. */
    ARM32("arm64"),
    RISCV("riscv");

    private static final Pattern ARM32_CORES = Pattern.compile(
            "arm,cortex-(a[5789]|a1[257]|m\\d+|r\\d+)|arm,(arm)?\\d.*"
                    + "|qcom,(krait|scorpion)|brcm,brahma-b15|faraday,fa.*|intel,xscale|marvell,(pj4|sheeva|feroceon|mohawk).*");

    private final String architecture;

    CpuFamily(String architecture) {
        this.architecture = architecture;
    }

    String architecture() {
        return architecture;
    }

    static CpuFamily of(Node cpu) {
        if (cpu.strings("compatible").contains("riscv") || cpu.hasPropertyStartingWith("riscv,isa")) {
            return RISCV;
        }
        return cpu.strings("compatible").stream().anyMatch(ARM32_CORES.asMatchPredicate()) ? ARM32 : ARM64;
    }
}
