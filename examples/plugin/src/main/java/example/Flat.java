package example;

import jakarta.inject.Inject;
import org.capsim.api.Capacity;
import org.capsim.api.arch.Architecture;
import org.capsim.api.arch.CpufreqScale;

final class Flat implements Architecture {
    private final CpufreqScale scale;

    @Inject
    Flat(CpufreqScale scale) {
        this.scale = scale;
    }

    @Override
    public int cpuCapacity(int cpu) {
        return Capacity.SCALE;
    }

    @Override
    public int frequencyCapacity(int cpu) {
        return scale.of(cpu);
    }

    @Override
    public void frequencyChanged(int cpu, int khz, int maxKhz) {
        scale.set(cpu, khz, maxKhz);
    }
}
