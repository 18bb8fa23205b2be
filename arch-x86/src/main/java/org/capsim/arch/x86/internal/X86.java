package org.capsim.arch.x86.internal;

import com.google.inject.Inject;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.arch.Architecture;
import org.capsim.api.arch.CycleCounters;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;

/**
 * x86 under {@code intel_pstate}. Unequal CPUs reach the scheduler in one of two ways. A hybrid part without SMT gets
 * asymmetric capacities ({@code hybrid_init_cpu_capacity_scaling}). On any other, all capacities are 1024, since what a
 * thread can do depends on its sibling, and ITMT ranks the CPUs instead ({@code intel_pstate_set_itmt_prio}).
 */
final class X86 implements Architecture {
    static final Option<Boolean> ITMT_ENABLED = Option.flag(
                    "sched_itmt_enabled", true, "Lets the balancer prefer the x86 CPUs that boost highest.")
            .inLinux("/proc/sys/kernel/sched_itmt_enabled");

    static final Option<Boolean> HYBRID_CAPACITY = Option.flag(
            "x86_hybrid_capacity",
            true,
            "Gives the CPUs of a hybrid x86 part without SMT unequal capacities, in place of ITMT priorities.");
    static final Option<Boolean> HYBRID_CLUSTERS =
            Option.flag("x86_hybrid_clusters", true, "Gives hybrid x86 parts cluster domains too.");
    static final Option<Boolean> RANKS_THREADS = Option.flag(
            "itmt_ranks_threads",
            false,
            "Gives a core's later threads lower ITMT priorities and packs within cores, but not across caches.");
    static final Option<Boolean> ENERGY_MODEL = Option.flag(
            "x86_energy_model",
            false,
            "Registers the board's power figures as an energy model, which no x86 driver of these kernels does, so that EAS can start.");
    static final List<Option<?>> OPTIONS =
            List.of(ITMT_ENABLED, HYBRID_CAPACITY, HYBRID_CLUSTERS, RANKS_THREADS, ENERGY_MODEL);

    private final int[] highestPerf;
    private final int[] priorities;
    private final boolean ranksThreads;
    private final boolean clusters;
    private final boolean energyModel;
    private final int boardHighestPerf;
    private final boolean scalesCapacity;
    private final boolean itmt;
    private final boolean intel;
    private final AperfMperf frequency;
    private final PstateLimits limits;

    @Inject
    X86(Platform board, Settings settings, CycleCounters counters) {
        highestPerf =
                board.cpus().stream().mapToInt(cpu -> cpu.x86().highestPerf()).toArray();
        IntSummaryStatistics levels = Arrays.stream(highestPerf).summaryStatistics();
        boardHighestPerf = levels.getMax();
        boolean hasHwp = levels.getMin() > 0;
        boolean hybrid = board.cpus().stream()
                        .map(cpu -> cpu.x86().efficiencyCore())
                        .distinct()
                        .count()
                > 1;
        intel = board.cpus().get(0).x86().vendor() == X86Figures.Vendor.INTEL;
        ranksThreads = settings.get(RANKS_THREADS);
        clusters = settings.get(HYBRID_CLUSTERS) || !hybrid;
        energyModel = settings.get(ENERGY_MODEL);
        priorities = ranksThreads ? byThread(board, highestPerf) : highestPerf;
        scalesCapacity = settings.get(HYBRID_CAPACITY) && hasHwp && hybrid && !board.hasSmt();
        itmt = settings.get(ITMT_ENABLED) && hasHwp && !scalesCapacity && levels.getMin() < levels.getMax();
        frequency = new AperfMperf(board, counters, scalesCapacity);
        limits = new PstateLimits(board, settings);
    }

    /** A core's first thread gets a multiple of its level, and the next ones ever less: {@code sched_set_itmt_core_prio}. */
    private static int[] byThread(Platform board, int[] levels) {
        Map<Integer, Integer> threadsMet = new HashMap<>();
        int[] ordinals = board.cpus().stream()
                .mapToInt(cpu -> threadsMet.merge(cpu.place().core(), 1, Integer::sum))
                .toArray();
        int mostThreads = Collections.max(threadsMet.values());
        return IntStream.range(0, levels.length)
                .map(cpu -> levels[cpu] * mostThreads / (ordinals[cpu] * ordinals[cpu]))
                .toArray();
    }

    @Override
    public int cpuCapacity(int cpu) {
        return scalesCapacity ? (highestPerf[cpu] << Capacity.SHIFT) / boardHighestPerf : Capacity.SCALE;
    }

    @Override
    public int frequencyCapacity(int cpu) {
        return frequency.scale(cpu);
    }

    @Override
    public boolean frequencyInvariant() {
        return frequency.available();
    }

    @Override
    public void tick(int cpu) {
        frequency.sample(cpu);
    }

    @Override
    public boolean packsByPriority() {
        return itmt;
    }

    @Override
    public int packingPriority(int cpu) {
        return priorities[cpu];
    }

    @Override
    public boolean packsAt(String level) {
        return itmt && !level.equals(ranksThreads ? "PKG" : "SMT");
    }

    @Override
    public boolean schedulesClusters() {
        return clusters;
    }

    @Override
    public boolean registersEnergyModel() {
        return energyModel;
    }

    @Override
    public boolean countsIoWaitAsBusy() {
        return intel;
    }

    @Override
    public Optional<String> governorWarning(String governor) {
        return governor.equals("powersave")
                ? Optional.of(
                        "this powersave is cpufreq's, which holds the lowest frequency; the powersave that "
                                + (intel ? "intel_pstate" : "amd-pstate")
                                + " shows in active mode scales with the load and is not modelled, so give --governor schedutil to come nearest to it")
                : Optional.empty();
    }

    @Override
    public OptionalInt driverCapKhz(int cpu) {
        return limits.capKhz(cpu);
    }

    @Override
    public OptionalInt driverFloorKhz(int cpu) {
        return limits.floorKhz(cpu);
    }

    @Override
    public List<String> warnings() {
        return limits.warnings();
    }
}
