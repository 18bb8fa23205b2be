package org.capsim.arch.x86.internal;

import com.google.inject.Inject;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.arch.Architecture;
import org.capsim.api.arch.CycleCounters;
import org.capsim.api.board.Platform;

/**
 * x86 under {@code intel_pstate}. Unequal CPUs reach the scheduler in one of two ways. A hybrid part without SMT gets
 * asymmetric capacities ({@code hybrid_init_cpu_capacity_scaling}). On any other, all capacities are 1024, since what a
 * thread can do depends on its sibling, and ITMT ranks the CPUs instead ({@code intel_pstate_set_itmt_prio}).
 */
final class X86 implements Architecture {
    static final Option<Boolean> ITMT_ENABLED =
            Option.flag("sched_itmt_enabled", true, "Lets the balancer prefer the x86 CPUs that boost highest.");

    private final int[] highestPerf;
    private final int boardHighestPerf;
    private final boolean scalesCapacity;
    private final boolean itmt;
    private final AperfMperf frequency;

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
        scalesCapacity = hasHwp && hybrid && !board.hasSmt();
        itmt = settings.get(ITMT_ENABLED) && hasHwp && !scalesCapacity && levels.getMin() < levels.getMax();
        frequency = new AperfMperf(board, counters, scalesCapacity);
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
        return highestPerf[cpu];
    }
}
