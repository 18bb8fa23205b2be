package org.capsim.api.arch;

import com.google.inject.Inject;
import java.util.Arrays;
import org.capsim.api.Capacity;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;

/**
 * The capacities that follow from {@code capacity-dmips-mhz}, for an architecture to inject: work for each MHz times
 * top frequency, scaled so that the largest is 1024 ({@code topology_normalize_cpu_scale}).
 *
 * <p>Linux uses no partial information. If one CPU lacks the figure, all capacities are 1024; if one lacks a cpufreq
 * policy, all are taken to run at the same frequency.
 */
public final class DmipsCapacity {
    private final int[] capacities;

    /** Works out the capacities of a board. */
    @Inject
    public DmipsCapacity(Platform board) {
        long[] work = topWork(board);
        long most = Arrays.stream(work).max().orElseThrow();
        capacities = new int[work.length];
        Arrays.setAll(capacities, cpu -> (int) Math.max(1, (work[cpu] << Capacity.SHIFT) / most));
    }

    private static long[] topWork(Platform board) {
        long[] work = new long[board.cpus().size()];
        if (board.cpus().stream().map(BoardCpu::capacityDmipsMhz).anyMatch(figure -> figure.isEmpty())) {
            Arrays.fill(work, 1);
            return work;
        }
        Arrays.setAll(work, cpu -> board.cpus().get(cpu).capacityDmipsMhz().getAsInt());
        if (board.unclockedCpus().isEmpty()) {
            for (FrequencyDomain domain : board.frequencyDomains()) {
                domain.cpus().stream().forEach(cpu -> work[cpu] *= domain.maxKhz());
            }
        }
        return work;
    }

    /** Returns the CPU's capacity, from 1 to 1024. */
    public int of(int cpu) {
        return capacities[cpu];
    }
}
