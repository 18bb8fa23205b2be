package org.capsim.kernel.internal.core;

import org.capsim.api.Capacity;
import org.capsim.api.arch.Architecture;
import org.capsim.kernel.internal.plugin.BuiltExtension;
import org.capsim.kernel.internal.time.SimTime;

/** Keeps each CPU's copy of {@code arch_scale_freq_capacity} in step with the architecture. */
final class FrequencyBelief {
    private final BuiltExtension<Architecture> architecture;
    private final SimTime time;
    private final Hooks hooks;

    FrequencyBelief(BuiltExtension<Architecture> architecture, SimTime time, Hooks hooks) {
        this.hooks = hooks;
        this.architecture = architecture;
        this.time = time;
    }

    void frequencyChanged(Cpu cpu, int khz, int maxKhz) {
        architecture.instance().frequencyChanged(cpu.number, khz, maxKhz);
        read(cpu);
    }

    void tick(Cpu cpu) {
        architecture.instance().tick(cpu.number);
        read(cpu);
    }

    void read(Cpu cpu) {
        int value = architecture.instance().frequencyCapacity(cpu.number);
        if (value < 0 || value > Capacity.SCALE) {
            throw ContractViolation.of(
                    architecture.label(),
                    "frequencyCapacity",
                    time,
                    "it returned " + value + " for CPU " + cpu.number + "; return 0 to 1024");
        }
        if (value != cpu.frequencyCapacity()) {
            hooks.speedChanging(cpu);
        }
        cpu.clock.setFrequencyCapacity(value);
    }
}
