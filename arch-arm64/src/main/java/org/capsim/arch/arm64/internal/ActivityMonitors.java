package org.capsim.arch.arm64.internal;

import com.google.inject.Inject;
import java.util.Arrays;
import org.capsim.api.Capacity;
import org.capsim.api.arch.CycleCounters;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;

/**
 * The frequency scale from the AMU's core and constant counters: {@code amu_scale_freq_tick}. It is the mean over the
 * busy time since the last tick, so it lags by a tick but sees every slowdown.
 */
final class ActivityMonitors {
    private static final long CONSTANT_COUNTER_KHZ = 1_000_000;

    private final CycleCounters counters;
    private final long[] lastCore;
    private final long[] lastConstant;
    private final int[] scales;

    /** The constant counter's rate over the top frequency, times 1024 squared: {@code arch_max_freq_scale}. */
    private final long[] rateRatios;

    @Inject
    ActivityMonitors(Platform board, CycleCounters counters) {
        this.counters = counters;
        int cpus = board.cpus().size();
        lastCore = new long[cpus];
        lastConstant = new long[cpus];
        rateRatios = new long[cpus];
        scales = new int[cpus];
        Arrays.fill(scales, Capacity.SCALE);
        for (FrequencyDomain domain : board.frequencyDomains()) {
            long ratio = (CONSTANT_COUNTER_KHZ << (2 * Capacity.SHIFT)) / domain.maxKhz();
            domain.cpus().stream().forEach(cpu -> rateRatios[cpu] = ratio);
        }
    }

    void sample(int cpu) {
        long core = counters.coreCycles(cpu) - lastCore[cpu];
        long constant = counters.activeNanos(cpu) - lastConstant[cpu];
        lastCore[cpu] += core;
        lastConstant[cpu] += constant;
        if (core > 0 && constant > 0 && rateRatios[cpu] > 0) {
            // In floating point, since a CPU that dodges the tick for long would overflow the kernel's product.
            double scale = (double) core * rateRatios[cpu] / Capacity.SCALE / constant;
            scales[cpu] = (int) Math.max(1, Math.min(scale, Capacity.SCALE));
        }
    }

    int scale(int cpu) {
        return scales[cpu];
    }
}
