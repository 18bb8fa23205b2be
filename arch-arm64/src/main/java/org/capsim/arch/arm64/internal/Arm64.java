package org.capsim.arch.arm64.internal;

import com.google.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.arch.Architecture;
import org.capsim.api.arch.CpufreqScale;
import org.capsim.api.arch.DmipsCapacity;

/** arm64 takes capacity from the device tree, and the frequency from cpufreq unless the CPUs have activity monitors. */
final class Arm64 implements Architecture {
    static final Option<String> INVARIANCE = Option.choice(
            "arm64_freq_invariance",
            List.of("cpufreq", "amu"),
            "Where arm64 learns the frequency: from cpufreq's requests, or from the AMU counters at each tick.");

    private final DmipsCapacity capacity;
    private final CpufreqScale requested;
    private final ActivityMonitors measured;
    private final boolean usesCounters;

    @Inject
    Arm64(DmipsCapacity capacity, CpufreqScale requested, ActivityMonitors measured, Settings settings) {
        this.capacity = capacity;
        this.requested = requested;
        this.measured = measured;
        usesCounters = settings.get(INVARIANCE).equals("amu");
    }

    @Override
    public int cpuCapacity(int cpu) {
        return capacity.of(cpu);
    }

    @Override
    public int frequencyCapacity(int cpu) {
        return usesCounters ? measured.scale(cpu) : requested.of(cpu);
    }

    /** The counters are set up as cpufreq policies appear, so they too need cpufreq. */
    @Override
    public boolean frequencyInvariant() {
        return requested.available();
    }

    @Override
    public void frequencyChanged(int cpu, int khz, int maxKhz) {
        requested.set(cpu, khz, maxKhz);
    }

    @Override
    public void tick(int cpu) {
        if (usesCounters) {
            measured.sample(cpu);
        }
    }
}
