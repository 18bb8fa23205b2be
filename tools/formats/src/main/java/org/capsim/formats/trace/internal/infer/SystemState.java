package org.capsim.formats.trace.internal.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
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
    public static Settings infer(Evidence evidence, Assumptions assumptions) {
        boolean realTimeIsBoosted = !realTimeIsNotBoosted(evidence);
        Demand demand = new Demand(evidence, realTimeIsBoosted);

        ClockLimits limits = ClockLimits.infer(evidence, demand, assumptions);
        Settings settings = withCaps(limits.caps);
        int interrupts = interruptPercent(evidence.recording());
        if (interrupts > 0) {
            settings = settings.withOption("irq_load_percent", Integer.toString(interrupts));
            assumptions.add("interrupts take " + interrupts
                    + "% of every CPU, their mean in the trace, and as much is taken off the work");
        }
        if (demand.smallThreadsOnSmallestCpus() >= NEARLY_ALL && biggerCpusAreCheaper(evidence.speeds())) {
            settings = settings.withOption("energy_costs", "by-speed");
            assumptions.add(
                    "energy_costs is by-speed, as small threads kept to the smallest CPUs, which the board's power makes the dearer ones");
        } else if (evidence.speeds().board().policies().stream()
                .anyMatch(policy -> usesInefficient(policy, evidence))) {
            settings = settings.withOption("skip_inefficient_frequencies", "0");
            assumptions.add(
                    "skip_inefficient_frequencies is 0, as the clocks used frequencies that the board's power makes inefficient");
        }
        if (!realTimeIsBoosted) {
            settings = settings.withOption("sched_util_clamp_min_rt_default", "0");
            assumptions.add(
                    "sched_util_clamp_min_rt_default is 0, as real-time threads did not bring the clocks to their top");
        }
        return settings;
    }

    /** Returns settings under which each clock does what it did in the trace: it runs at a cap that follows the record. */
    public static Settings asRecorded(Evidence evidence) {
        List<ClockLimits.Limit> caps = new ArrayList<>();
        for (FrequencyPolicy policy : evidence.speeds().board().policies()) {
            int cpu = policy.cpus().get(0);
            // Where the trace goes above the board's top frequency, its highest has been taken for that.
            double scale = Math.min((double) policy.maxKhz() / evidence.speeds().highestKhz(cpu), 1);
            evidence.fromZero(
                    evidence.speeds().khz(cpu),
                    (from, khz) -> caps.add(new ClockLimits.Limit(from, cpu, nearest(policy, scale * khz))));
        }
        return withCaps(caps).withGovernor("performance");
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

    private static int nearest(FrequencyPolicy policy, double khz) {
        return policy.states().stream()
                .map(FrequencyPolicy.State::khz)
                .min(Comparator.comparingDouble(step -> Math.abs(step - khz)))
                .orElseThrow();
    }

    /** Adding caps one by one would copy the list each time, and a trace may bring tens of thousands. */
    private static Settings withCaps(List<ClockLimits.Limit> limits) {
        List<FrequencyCap> caps = limits.stream()
                .map(limit -> new FrequencyCap(limit.from(), limit.cpu(), limit.khz(), FrequencyCap.Source.CPUFREQ))
                .toList();
        Settings base = Settings.DEFAULT;
        return new Settings(
                base.architecture(),
                base.classes(),
                base.governor(),
                base.decisions(),
                base.options(),
                base.cpusets(),
                base.offline(),
                caps,
                base.taskGroups());
    }
}
