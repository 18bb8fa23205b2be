package org.capsim.arch.riscv.internal;

import com.google.inject.Inject;
import org.capsim.api.arch.Architecture;
import org.capsim.api.arch.CpufreqScale;
import org.capsim.api.arch.DmipsCapacity;

/** RISC-V takes both hooks from the generic {@code arch_topology.c}, and has no counters of its own behind them. */
final class RiscV implements Architecture {
    private final DmipsCapacity capacity;
    private final CpufreqScale scale;

    @Inject
    RiscV(DmipsCapacity capacity, CpufreqScale scale) {
        this.capacity = capacity;
        this.scale = scale;
    }

    @Override
    public int cpuCapacity(int cpu) {
        return capacity.of(cpu);
    }

    @Override
    public int frequencyCapacity(int cpu) {
        return scale.of(cpu);
    }

    @Override
    public boolean frequencyInvariant() {
        return scale.available();
    }

    @Override
    public void frequencyChanged(int cpu, int khz, int maxKhz) {
        scale.set(cpu, khz, maxKhz);
    }
}
