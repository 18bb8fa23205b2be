package org.capsim.analysis.internal.hidden;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;

/** The kinds of CPU that a board has, and the speeds at which they can run, as the kernel rates them. */
final class Levels {
    private final Topology board;
    private final int[] capacities;
    private final int[] performances;

    // By CPU: its tier, its frequencies and the level of each.
    private final int[] tiers;
    private final int[][] khz;
    private final int[][] levels;

    Levels(Topology board) {
        this.board = board;
        int cpus = board.cpus().size();
        capacities = board.cpus().stream()
                .mapToInt(CpuTopology::capacity)
                .distinct()
                .sorted()
                .toArray();
        performances = IntStream.range(0, cpus)
                .mapToObj(this::states)
                .flatMap(List::stream)
                .mapToInt(FrequencyPolicy.State::performance)
                .distinct()
                .sorted()
                .toArray();
        tiers = new int[cpus];
        khz = new int[cpus][];
        levels = new int[cpus][];
        for (int cpu = 0; cpu < cpus; cpu++) {
            tiers[cpu] = Arrays.binarySearch(capacities, board.cpus().get(cpu).capacity());
            khz[cpu] = states(cpu).stream().mapToInt(FrequencyPolicy.State::khz).toArray();
            levels[cpu] = states(cpu).stream()
                    .mapToInt(state -> Arrays.binarySearch(performances, state.performance()))
                    .toArray();
        }
    }

    int cpus() {
        return tiers.length;
    }

    int tiers() {
        return capacities.length;
    }

    /** Returns the rank of a CPU's capacity, from the smallest. */
    int tier(int cpu) {
        return tiers[cpu];
    }

    int capacity(int tier) {
        return capacities[tier];
    }

    int count() {
        return performances.length;
    }

    /** Returns the rank of a CPU's speed at a frequency, from the slowest of the board. An unknown frequency is the top one. */
    int level(int cpu, int atKhz) {
        int found = Arrays.binarySearch(khz[cpu], atKhz == 0 ? Integer.MAX_VALUE : atKhz);
        return levels[cpu][Math.min(found >= 0 ? found : -found - 1, khz[cpu].length - 1)];
    }

    /** Returns a level's speed on the scale of clamps. */
    int performance(int level) {
        return performances[level];
    }

    private List<FrequencyPolicy.State> states(int cpu) {
        return board.policies().stream()
                .filter(policy -> policy.cpus().contains(cpu))
                .findFirst()
                .map(FrequencyPolicy::states)
                .orElseGet(() -> List.of(
                        new FrequencyPolicy.State(1, board.cpus().get(cpu).capacity(), 0, 0, false)));
    }
}
