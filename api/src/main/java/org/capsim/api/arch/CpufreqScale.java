package org.capsim.api.arch;

import com.google.inject.Inject;
import java.util.Arrays;
import org.capsim.api.Capacity;
import org.capsim.api.board.Platform;

/**
 * Frequency invariance through the cpufreq hook, for an architecture to inject ({@code topology_set_freq_scale}). It
 * takes effect at once, but believes whatever cpufreq asked for.
 */
public final class CpufreqScale {
    private final int[] scales;
    private final boolean available;

    /** Starts every CPU of the board at 1024. */
    @Inject
    public CpufreqScale(Platform board) {
        scales = new int[board.cpus().size()];
        Arrays.fill(scales, Capacity.SCALE);
        available = !board.frequencyDomains().isEmpty();
    }

    /** Whether the board has cpufreq at all: {@code cpufreq_supports_freq_invariance}. */
    public boolean available() {
        return available;
    }

    /** Records the frequency that cpufreq has set. */
    public void set(int cpu, int khz, int maxKhz) {
        scales[cpu] = (int) Math.max(1, ((long) khz << Capacity.SHIFT) / maxKhz);
    }

    /** Returns the CPU's frequency as a share of its top one, from 1 to 1024. */
    public int of(int cpu) {
        return scales[cpu];
    }
}
