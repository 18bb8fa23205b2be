package org.capsim.formats.trace.internal.infer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.StepFunction;
import org.capsim.formats.trace.internal.recording.TracedCpu;

/**
 * The caps and floors on each clock. A governor's own choices are none, so the mere range of the frequencies does not
 * count: a limit is either in the trace, or the clock stood where any governor would have left.
 */
public final class ClockLimits {
    /** A job that runs for this long without a pause has a utilization that asks for more. */
    private static final long SATURATING_NS = 100_000_000;

    private final List<FrequencyCap> caps = new ArrayList<>();
    private final List<FrequencyFloor> floors = new ArrayList<>();
    private final Evidence evidence;
    private final Assumptions assumptions;

    private ClockLimits(Evidence evidence, Assumptions assumptions) {
        this.evidence = evidence;
        this.assumptions = assumptions;
    }

    /** Returns settings with the limits that the trace reports or implies. */
    static Settings infer(Evidence evidence, Demand demand, boolean skipsInefficient, Assumptions assumptions) {
        ClockLimits limits = new ClockLimits(evidence, assumptions);
        for (FrequencyPolicy policy : evidence.speeds().board().policies()) {
            Optional<TracedCpu> reporter = policy.cpus().stream()
                    .mapToObj(evidence.recording()::cpu)
                    .filter(cpu -> !cpu.maxKhz.isEmpty())
                    .findFirst();
            StepFunction khz = evidence.speeds().khz(policy.cpus().get(0));
            if (reporter.isPresent()) {
                limits.takeReported(policy, reporter.get(), khz);
            } else if (!khz.isEmpty()) {
                limits.findCap(policy, khz);
                limits.findFloors(policy, Floors.of(policy, evidence, demand, skipsInefficient));
            }
        }
        return Settings.DEFAULT.withLimits(limits.caps, limits.floors);
    }

    /** Returns settings under which each clock does what it did in the trace: it runs at a cap that follows the record. Idle states are off, since the recorded times hold the ways out of them. */
    public static Settings asRecorded(Evidence evidence) {
        List<FrequencyCap> caps = new ArrayList<>();
        for (FrequencyPolicy policy : evidence.speeds().board().policies()) {
            int cpu = policy.cpus().get(0);
            // Where the trace goes above the board's top frequency, its highest has been taken for that.
            double scale = Math.min((double) policy.maxKhz() / evidence.speeds().highestKhz(cpu), 1);
            evidence.fromZero(
                    evidence.speeds().khz(cpu),
                    (from, khz) -> caps.add(cap(from, policy, nearest(policy, scale * khz))));
        }
        return Settings.DEFAULT
                .withLimits(caps, List.of())
                .withGovernor("performance")
                .withDecision("cpuidle", "none");
    }

    private static FrequencyCap cap(Duration from, FrequencyPolicy policy, int khz) {
        return new FrequencyCap(from, policy.cpus().get(0), khz, FrequencyCap.Source.CPUFREQ);
    }

    private static int nearest(FrequencyPolicy policy, double khz) {
        return policy.states().stream()
                .map(FrequencyPolicy.State::khz)
                .min(Comparator.comparingDouble(step -> Math.abs(step - khz)))
                .orElseThrow();
    }

    /** The kernel reports only changes. Until the first, the floor is the lowest that it reports later, unless the clock was slower still. */
    private void takeReported(FrequencyPolicy policy, TracedCpu reporter, StepFunction clock) {
        int usualFloor =
                IntStream.concat(reporter.minKhz.values(), clock.values()).min().orElse(0);
        if (!reporter.minKhz.isEmpty()
                && usualFloor > policy.states().get(0).khz()
                && !evidence.sinceZero(reporter.minKhz.timeNs(0)).isZero()) {
            floors.add(new FrequencyFloor(Duration.ZERO, policy.cpus().get(0), usualFloor));
        }
        forEachChange(reporter.maxKhz, policy.maxKhz(), (from, khz) -> caps.add(cap(from, policy, khz)));
        forEachChange(
                reporter.minKhz,
                policy.states().get(0).khz(),
                (from, khz) -> floors.add(new FrequencyFloor(from, policy.cpus().get(0), khz)));
        assumptions.add(policy.cpus().inWords() + ": the limits on frequency change when they did in the trace");
    }

    private void forEachChange(StepFunction reported, int unlimitedKhz, BiConsumer<Duration, Integer> change) {
        for (int step = 0; step < reported.size(); step++) {
            long time = reported.timeNs(step);
            if (step > 0 || reported.at(time) != unlimitedKhz) {
                change.accept(evidence.sinceZero(time), reported.at(time));
            }
        }
    }

    private void findCap(FrequencyPolicy policy, StepFunction khz) {
        int highest = khz.values().max().orElseThrow();
        if (highest < policy.maxKhz()
                && evidence.jobs().anyMatch(job -> timeAt(highest, policy, job) >= SATURATING_NS)) {
            caps.add(cap(Duration.ZERO, policy, highest));
            assumptions.guess(
                    policy.cpus().inWords() + ": capped at " + highest / 1000
                            + " MHz, as the clock stayed there under full load",
                    settings -> settings.withLimits(
                            settings.caps().stream()
                                    .filter(cap -> !policy.cpus().contains(cap.cpu()))
                                    .toList(),
                            settings.floors()));
        }
    }

    private void findFloors(FrequencyPolicy policy, NavigableMap<Long, Integer> changes) {
        changes.forEach((timeNs, khz) -> floors.add(
                new FrequencyFloor(evidence.sinceZero(timeNs), policy.cpus().get(0), khz)));
        if (!changes.isEmpty()) {
            int highest = Collections.max(changes.values());
            String floor =
                    changes.size() == 1 && changes.containsKey(0L) ? ": a floor of " : ": at times a floor of up to ";
            assumptions.guess(
                    policy.cpus().inWords() + floor + highest / 1000
                            + " MHz, as the clock stayed there under light load",
                    settings -> settings.withLimits(
                            settings.caps(),
                            settings.floors().stream()
                                    .filter(other -> !policy.cpus().contains(other.cpu()))
                                    .toList()));
        }
    }

    private long timeAt(int khz, FrequencyPolicy policy, Job job) {
        return job.slices().stream()
                .filter(slice -> policy.cpus().contains(slice.cpu()))
                .mapToLong(slice -> evidence.speeds().khz(slice.cpu()).timeAt(khz, slice.startNs(), slice.endNs()))
                .sum();
    }
}
