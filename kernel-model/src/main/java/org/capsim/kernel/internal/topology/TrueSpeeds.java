package org.capsim.kernel.internal.topology;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.capsim.api.Capacity;
import org.capsim.api.arch.DmipsCapacity;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;

/** How fast the CPUs really are at cpufreq's top frequency, where 1024 is the most that the board can do. */
final class TrueSpeeds {
    private TrueSpeeds() {}

    /** A CPU that has a boost frequency reaches its full speed only there, and so never under cpufreq. */
    static int[] of(Platform board, String architecture, int[] capacities) {
        int[] speeds = atPeak(board, architecture, capacities).clone();
        for (FrequencyDomain domain : board.frequencyDomains()) {
            double usable = (double) domain.maxKhz() / domain.peakKhz();
            domain.cpus().stream().forEach(cpu -> speeds[cpu] = (int) Math.max(1, Math.round(speeds[cpu] * usable)));
        }
        return speeds;
    }

    /**
     * A board that states no truth of its own is as fast as its own architecture believes. Under another architecture
     * the hardware stays what it is, and only the belief changes.
     */
    private static int[] atPeak(Platform board, String architecture, int[] capacities) {
        boolean statesTruth =
                board.cpus().stream().anyMatch(cpu -> cpu.workPerMhz().isPresent());
        if (!statesTruth && architecture.equals(board.architecture())) {
            return capacities;
        }
        int[] speeds = new int[capacities.length];
        if (statesTruth || board.cpus().stream().anyMatch(cpu -> cpu.x86().highestPerf() == 0)) {
            Arrays.setAll(speeds, new DmipsCapacity(statesTruth ? toldTheTruth(board) : board)::of);
        } else {
            Arrays.setAll(speeds, cpu -> board.cpus().get(cpu).x86().highestPerf());
            int highest = Arrays.stream(speeds).max().orElseThrow();
            Arrays.setAll(speeds, cpu -> (speeds[cpu] << Capacity.SHIFT) / highest);
        }
        return speeds;
    }

    private static Platform toldTheTruth(Platform board) {
        List<BoardCpu> cpus = board.cpus().stream()
                .map(cpu -> {
                    int work = cpu.workPerMhz().orElse(cpu.capacityDmipsMhz().orElse(Capacity.SCALE));
                    return new BoardCpu(cpu.place(), OptionalInt.of(work), OptionalInt.empty(), cpu.x86());
                })
                .toList();
        return new Platform(
                board.name(),
                board.architecture(),
                board.provenance(),
                cpus,
                board.frequencyDomains(),
                board.smtSpeedPercent(),
                board.notes());
    }
}
