package org.capsim.formats.trace.internal.infer;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.api.Capacity;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedCpu;

/** The settings of the traced system, as far as the trace shows them. */
public final class SystemState {
    /** How soon the clock is at its top if a real-time thread asks for that, with a slow driver and a rate limit. */
    private static final long BOOST_DELAY_NS = 3_000_000;

    private static final long AMPLE_IDLE_NS = 500_000_000;
    private static final int FEWEST_REAL_TIME_JOBS = 20;

    /** Even a kernel that favours the smallest CPUs spreads some small threads, when it has no room there. */
    private static final double NEARLY_ALL = 0.9;

    private SystemState() {}

    /** Returns the share of the CPUs' time that interrupts took, in the whole percent that the model takes. */
    public static int interruptPercent(Recording recording) {
        long cpus = recording.cpus().stream().filter(TracedCpu::switches).count();
        double nanos = (double)
                recording.cpus().stream().mapToLong(TracedCpu::interruptNs).sum();
        return (int) Math.min(Math.round(100 * nanos / Math.max(cpus * recording.lengthNs(), 1)), 99);
    }

    /** Returns the settings that the trace implies. */
    public static Settings infer(Evidence evidence, Groups groups, TracedKernel kernel, Assumptions assumptions) {
        boolean realTimeIsBoosted = !realTimeIsNotBoosted(evidence);
        Demand demand = new Demand(evidence, realTimeIsBoosted);
        Settings settings = ClockLimits.infer(evidence, demand, kernel.skipsInefficientFrequencies(), assumptions);
        for (TaskGroup group : groups.settings(assumptions)) {
            settings = settings.withTaskGroup(group);
        }
        int interrupts = interruptPercent(evidence.recording());
        if (interrupts > 0) {
            settings = settings.withOption("irq_load_percent", Integer.toString(interrupts));
            assumptions.add("interrupts take " + interrupts
                    + "% of every CPU, their mean in the trace, and as much is taken off the work");
        }
        if (!realTimeIsBoosted) {
            settings = settings.withOption("sched_util_clamp_min_rt_default", "0");
            assumptions.guess(
                    "sched_util_clamp_min_rt_default is 0, as real-time threads did not bring the clocks to their top",
                    guessed -> guessed.withOption("sched_util_clamp_min_rt_default", Integer.toString(Capacity.SCALE)));
        }
        if (neverSleptDeeply(evidence)) {
            settings = settings.withDecision("cpuidle", "none");
            assumptions.add("the board's idle states are off, as no CPU went beyond the first");
        }
        return withEnergyBelief(settings, evidence, demand, assumptions);
    }

    /** A board's power may be measured, and then differ from the energy model that its kernel was given. */
    private static Settings withEnergyBelief(
            Settings settings, Evidence evidence, Demand demand, Assumptions assumptions) {
        if (demand.smallThreadsOnSmallestCpus() >= NEARLY_ALL && biggerCpusAreCheaper(evidence.speeds())) {
            assumptions.add(
                    "energy_costs is by-speed, as small threads kept to the smallest CPUs, which the board's power makes the dearer ones");
            return settings.withOption("energy_costs", "by-speed");
        }
        if (evidence.speeds().board().policies().stream().anyMatch(policy -> usesInefficient(policy, evidence))) {
            assumptions.add(
                    "skip_inefficient_frequencies is 0, as the clocks used frequencies that the board's power makes inefficient");
            return settings.withOption("skip_inefficient_frequencies", "0");
        }
        return settings;
    }

    /** Whether the trace shows idle states, and no CPU took a deep one though some had ample time. */
    private static boolean neverSleptDeeply(Evidence evidence) {
        Recording recording = evidence.recording();
        return evidence.speeds().board().cpus().stream()
                        .anyMatch(cpu -> cpu.idleStates().size() > 1)
                && recording.cpus().stream()
                                .mapToInt(TracedCpu::deepestIdleState)
                                .max()
                                .orElse(-1)
                        == 0
                && recording.cpus().stream().anyMatch(cpu -> recording.lengthNs() - cpu.busyNs() >= AMPLE_IDLE_NS);
    }

    /** Whether EAS, going by the board, would take light work away from the smallest CPUs. */
    private static boolean biggerCpusAreCheaper(Speeds speeds) {
        List<FrequencyPolicy> policies = speeds.board().policies();
        Comparator<FrequencyPolicy> byCapacity =
                Comparator.comparingInt(policy -> speeds.capacity(policy.cpus().get(0)));
        return policies.stream()
                .min(byCapacity)
                .filter(smallest -> policies.stream()
                        .anyMatch(other -> byCapacity.compare(other, smallest) > 0
                                && other.states().get(0).cost()
                                        < smallest.states().get(0).cost()))
                .isPresent();
    }

    /** A cap brings one inefficient frequency back into use, so it takes a second to show that none are skipped. */
    private static boolean usesInefficient(FrequencyPolicy policy, Evidence evidence) {
        Set<Integer> seen =
                evidence.speeds().khz(policy.cpus().get(0)).values().boxed().collect(Collectors.toSet());
        return policy.states().stream()
                        .filter(state -> state.inefficient() && seen.contains(state.khz()))
                        .count()
                > 1;
    }

    /** By default, a real-time thread gets the top frequency whenever it runs. */
    private static boolean realTimeIsNotBoosted(Evidence evidence) {
        Map<Boolean, Long> byBoost = evidence.jobs()
                .filter(Job::isRealTime)
                .flatMap(job -> job.slices().stream().limit(1))
                .filter(slice -> evidence.speeds().khz(slice.cpu()).size() > 1)
                .collect(Collectors.partitioningBy(
                        slice -> reachesTop(slice, evidence.speeds()), Collectors.counting()));
        long unboosted = byBoost.getOrDefault(false, 0L);
        return unboosted >= FEWEST_REAL_TIME_JOBS && unboosted > 2 * byBoost.getOrDefault(true, 0L);
    }

    private static boolean reachesTop(Slice slice, Speeds speeds) {
        return speeds.khz(slice.cpu())
                        .timeAt(speeds.highestKhz(slice.cpu()), slice.startNs(), slice.endNs() + BOOST_DELAY_NS)
                > 0;
    }
}
