package org.capsim.governor.cpufreq.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.capsim.api.Capacity;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.FrequencyReason;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Cause.Kind;
import org.capsim.api.event.TaskView;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.workload.Policy;

/**
 * Works out which of schedutil's inputs binds a frequency. An input is the cause if the operating point would be
 * another without it; one that asks for no more than the utilization gets anyway is not.
 */
final class SchedutilInputs {
    private static final Rule CLAMP_MIN =
            rule("uclamp.min", "A uclamp.min holds the frequency above what the utilization needs.");
    private static final Rule CLAMP_MAX =
            rule("uclamp.max", "uclamp.max holds the frequency below what the utilization asks for.");
    private static final Rule REAL_TIME =
            rule("real-time", "A runnable real-time task gets the top frequency while no clamps are in use.");
    private static final Rule RESERVATION = rule(
            "reservation",
            "Reserved deadline bandwidth, or interrupt load, holds the frequency above what the utilization needs.");
    private static final Rule CONTENTION = Rule.frequency(
            "runnable-boost",
            "cpu_util_cfs_boost",
            "Tasks wait for the CPU, and schedutil counts the time that they are runnable, which is above their utilization.");
    private static final Rule IO_BOOST = rule(
            "iowait-boost", "Tasks keep waking from I/O waits, so schedutil runs faster than their utilization needs.");

    private final CpuClock clock;
    private final LoadSignal signal;
    private final Explainer why;
    private final RunQueue[] cpus;
    private final int headroomPercent;
    private final boolean addsBandwidth;
    private final Rule byUtilization;

    /** By CPU number, the I/O boost that went into the last decision. */
    final int[] boosts;

    SchedutilInputs(CpuClock clock, RunQueue[] cpus, LoadSignal signal, Explainer why) {
        this.signal = signal;
        this.clock = clock;
        this.cpus = cpus;
        this.why = why;
        boosts = new int[cpus[cpus.length - 1].cpu() + 1];
        headroomPercent = clock.settings().get(Tunables.DVFS_HEADROOM).intValue();
        addsBandwidth = clock.settings().get(Tunables.DL_BANDWIDTH).equals("added");
        byUtilization = rule(
                "utilization",
                "The busiest CPU of the cluster needs this frequency for its utilization plus "
                        + (headroomPercent == 25 ? "a quarter" : headroomPercent + "%") + " of headroom.");
    }

    private static Rule rule(String name, String reason) {
        return Rule.frequency(name, "sugov_get_util", reason);
    }

    /** The CPU that asks for most under some assumption, and the frequency that this gives. */
    private record Ask(RunQueue rq, long wantedKhz, int khz) {
        int cpu() {
            return rq.cpu();
        }
    }

    /** Returns the frequency that schedutil would choose now, and what binds it. */
    FrequencyReason binding() {

        Ask actual = highest(rq -> need(rq, rq.clampMin(), rq.clampMax(), boosts[rq.cpu()]));
        int khz = actual.khz();
        Optional<FrequencyReason> byRange = FrequencyReason.byRange(clock, actual.cpu(), khz, actual.wantedKhz());
        FrequencyReason binding = byRange.orElseGet(() -> byDemand(actual));
        Ask unclamped = noCpu(rq -> rq.clampMax() < Capacity.SCALE)
                ? actual
                : highest(rq -> need(rq, rq.clampMin(), Capacity.SCALE, boosts[rq.cpu()]));
        if (unclamped.khz() <= khz) {
            return binding;
        }
        List<Cause> clamps = why.behind(unclamped.cpu(), Kind.CLAMP_MAX);
        boolean ownClamp = unclamped.cpu() == binding.cpu()
                && (binding.rule().equals(byUtilization) || binding.rule().equals(CONTENTION));
        if (binding.isLowest() || ownClamp) {
            return new FrequencyReason(CLAMP_MAX, unclamped.cpu(), khz, clamps, unclamped.khz());
        }
        // Something else holds the clock up to here, and the clamp keeps it from going further.
        List<Cause> both = Stream.concat(
                        binding.causes().stream(), clamps.stream().limit(1))
                .toList();
        return new FrequencyReason(binding.rule(), binding.cpu(), khz, both, unclamped.khz());
    }

    /** Notes the figures of one CPU. */
    void noteFigures(int cpu) {
        RunQueue rq = clock.kernel().runQueue(cpu);
        why.figure("wanted_khz", wantedKhz(need(rq, rq.clampMin(), rq.clampMax(), boosts[cpu])));
        why.figure("cpu_util", rq.totalUtilization(rq.frequencyUtilization()));
        why.figure("capacity", rq.capacity());
        why.figure("uclamp.min", rq.clampMin());
        why.figure("uclamp.max", rq.clampMax());
        why.figure("reserved", rq.reservedCapacity());
    }

    /** Takes the inputs away one by one, the most fleeting first, until the frequency falls. */
    private FrequencyReason byDemand(Ask actual) {
        int khz = actual.khz();
        Ask unboosted =
                noCpu(rq -> boosts[rq.cpu()] > 0) ? actual : highest(rq -> need(rq, rq.clampMin(), rq.clampMax(), 0));
        if (unboosted.khz() < khz) {
            TaskView waker = why.behind(actual.cpu(), Kind.IO_BOOST).get(0).thread();
            return new FrequencyReason(
                    IO_BOOST, actual.cpu(), khz, List.of(new Cause(Kind.IO_BOOST, waker, "", boosts[actual.cpu()])));
        }
        Ask unclamped = noCpu(rq -> rq.clampMin() > 0) ? unboosted : highest(rq -> need(rq, 0, rq.clampMax(), 0));
        if (unclamped.khz() < khz) {
            return bound(CLAMP_MIN, unboosted, Kind.CLAMP_MIN);
        }
        Ask plain = highest(rq -> Math.min(need(rq, 0, rq.clampMax(), 0), forUtilization(rq)));
        RunQueue rq = plain.khz() == khz ? plain.rq() : unclamped.rq();
        if (plain.khz() < khz
                && rq.performanceFloor() > Math.max(rq.reservedCapacity() + rq.interruptUtilization(), rq.clampMin())) {
            return bound(REAL_TIME, unclamped, Kind.REAL_TIME);
        }
        if (addsBandwidth
                && rq.reservedCapacity() > 0
                && rq.totalUtilization(rq.frequencyUtilization()) < rq.capacity()) {
            return bySum(rq.cpu(), khz);
        }
        if (plain.khz() < khz) {
            return bound(RESERVATION, unclamped, Kind.RESERVATION);
        }
        Ask calm = highest(each -> each.performanceFor(signal.utilization(each), 0, each.clampMax(), 0));
        return bound(calm.khz() < khz ? CONTENTION : byUtilization, plain, Kind.UTILIZATION);
    }

    /** Where bandwidth is added in place of the deadline tasks' utilization, the largest term names the rule. */
    private FrequencyReason bySum(int cpu, int khz) {
        List<Cause> terms = new ArrayList<>(why.behind(cpu, Kind.RESERVATION));
        why.behind(cpu, Kind.UTILIZATION).stream()
                .filter(cause -> cause.kind() == Kind.UTILIZATION)
                .filter(cause ->
                        cause.thread() == null || !cause.thread().policy().equals(Policy.DEADLINE))
                .forEach(terms::add);
        terms.sort(Comparator.comparingLong(Cause::value).reversed());
        boolean reserved = terms.isEmpty() || terms.get(0).kind() != Kind.UTILIZATION;
        return new FrequencyReason(reserved ? RESERVATION : byUtilization, cpu, khz, terms);
    }

    private FrequencyReason bound(Rule rule, Ask ask, Kind kind) {
        return new FrequencyReason(rule, ask.cpu(), ask.khz(), why.behind(ask.cpu(), kind));
    }

    private static int need(RunQueue rq, int clampMin, int clampMax, int boost) {
        return rq.performanceFor(rq.frequencyUtilization(), clampMin, clampMax, boost);
    }

    private int forUtilization(RunQueue rq) {
        int utilization = rq.totalUtilization(rq.frequencyUtilization());
        return utilization + utilization * headroomPercent / 100;
    }

    private boolean noCpu(Predicate<RunQueue> test) {
        for (RunQueue rq : cpus) {
            if (test.test(rq)) {
                return false;
            }
        }
        return true;
    }

    private Ask highest(ToIntFunction<RunQueue> need) {
        RunQueue neediest = cpus[0];
        int most = -1;
        for (RunQueue rq : cpus) {
            int performance = need.applyAsInt(rq);
            if (performance > most) {
                most = performance;
                neediest = rq;
            }
        }
        return new Ask(neediest, wantedKhz(most), clock.efficientKhz(wantedKhz(most)));
    }

    private long wantedKhz(int performance) {
        return (long) clock.policy().maxKhz() * performance / cpus[0].capacity();
    }
}
