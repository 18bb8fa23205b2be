package org.capsim.arch.x86.internal;

import java.util.Arrays;
import org.capsim.api.Capacity;
import org.capsim.api.arch.CycleCounters;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;

/**
 * The frequency scale from APERF and MPERF: {@code scale_freq_tick}. Their quotient is the frequency over the base one;
 * the turbo-to-base ratio turns that into a share of the top. As the top that Linux assumes can be exceeded, the result
 * is clipped at 1024.
 */
final class AperfMperf {
    private static final double KHZ_NANOS_PER_CYCLE = 1e6;

    private final CycleCounters counters;

    /** By CPU, the rate at which MPERF counts. */
    private final int[] baseKhz;

    private final long[] lastAperf;
    private final long[] lastActiveNanos;
    private final int[] scales;

    /** The top frequency over the base one, times 1024. */
    private final long[] turboRatios;

    /** Linux reads one ratio from the boot CPU, except with {@code ratioForEachCpu}, under hybrid capacity scaling. */
    AperfMperf(Platform board, CycleCounters counters, boolean ratioForEachCpu) {
        this.counters = counters;
        X86Figures boot = board.cpus().get(0).x86();
        int fastest = board.frequencyDomains().stream()
                .mapToInt(FrequencyDomain::maxKhz)
                .max()
                .orElse(0);
        int turboKhz = boot.turboKhz() > 0 ? boot.turboKhz() : fastest;
        int bootBaseKhz = boot.baseKhz() > 0 ? boot.baseKhz() : turboKhz;
        // AMD's highest level is seldom reached, so Linux takes the point halfway to it: amd_set_max_freq_ratio.
        int assumedTopKhz = boot.vendor() == X86Figures.Vendor.AMD ? (turboKhz + bootBaseKhz) / 2 : turboKhz;
        baseKhz = board.cpus().stream()
                .mapToInt(cpu -> cpu.x86().baseKhz() > 0 ? cpu.x86().baseKhz() : bootBaseKhz)
                .toArray();
        int cpus = board.cpus().size();
        lastAperf = new long[cpus];
        lastActiveNanos = new long[cpus];
        turboRatios = new long[cpus];
        scales = new int[cpus];
        Arrays.fill(scales, Capacity.SCALE);
        for (FrequencyDomain domain : board.frequencyDomains()) {
            long topKhz = ratioForEachCpu ? domain.maxKhz() : assumedTopKhz;
            domain.cpus().stream()
                    .forEach(cpu -> turboRatios[cpu] =
                            (topKhz << Capacity.SHIFT) / (ratioForEachCpu ? baseKhz[cpu] : bootBaseKhz));
        }
    }

    boolean available() {
        return Arrays.stream(turboRatios).anyMatch(ratio -> ratio > 0);
    }

    void sample(int cpu) {
        long aperf = counters.coreCycles(cpu) - lastAperf[cpu];
        long nanos = counters.activeNanos(cpu) - lastActiveNanos[cpu];
        lastAperf[cpu] += aperf;
        lastActiveNanos[cpu] += nanos;
        if (aperf > 0 && nanos > 0 && turboRatios[cpu] > 0) {
            double mperf = (double) nanos * baseKhz[cpu] / KHZ_NANOS_PER_CYCLE;
            double scale = (double) aperf * Capacity.SCALE * Capacity.SCALE / (mperf * turboRatios[cpu]);
            scales[cpu] = (int) Math.max(1, Math.min(scale, Capacity.SCALE));
        }
    }

    int scale(int cpu) {
        return scales[cpu];
    }
}
