package org.capsim.arch.riscv.internal;

import java.util.List;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** Offers the RISC-V architecture. */
public final class RiscVPlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "arch-riscv";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(ExtensionPoint.ARCHITECTURE.offer(
                "riscv", RiscV.class, "Capacity from capacity-dmips-mhz; invariance through cpufreq"));
    }
}
