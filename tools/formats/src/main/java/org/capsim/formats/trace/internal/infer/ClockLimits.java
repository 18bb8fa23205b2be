package org.capsim.formats.trace.internal.infer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Steps;
import org.capsim.formats.trace.internal.recording.TracedCpu;

/**
 * The caps and floors on each clock. A governor's own choices are none, so the mere range of the frequencies does not
 * count: a limit is either in the trace, or the clock stood where any governor would have left.
 */
final class ClockLimits {
    /** A job that runs for this long without a pause has a utilization that asks for more. */
    private static final long SATURATING_NS = 100_000_000;

    /** A limit from some time on. */
    record Limit(Duration from, int cpu, int khz) {}

    final List<Limit> caps = new ArrayList<>();
    final List<Limit> floors = new ArrayList<>();

    private final Evidence evidence;
    private final Assumptions assumptions;

    private ClockLimits(Evidence evidence, Assumptions assumptions) {
        this.evidence = evidence;
        this.assumptions = assumptions;
    }

    static ClockLimits infer(Evidence evidence, Demand demand, Assumptions assumptions) {
        ClockLimits limits = new ClockLimits(evidence, assumptions);
        for (FrequencyPolicy policy : evidence.speeds().board().policies()) {
            Optional<TracedCpu> reporter = policy.cpus().stream()
                    .mapToObj(evidence.recording()::cpu)
                    .filter(cpu -> !cpu.maxKhz.isEmpty())
                    .findFirst();
            Steps khz = evidence.speeds().khz(policy.cpus().get(0));
            if (reporter.isPresent()) {
                limits.takeReported(policy, reporter.get());
            } else if (!khz.isEmpty()) {
                limits.findCap(policy, khz);
                limits.findFloors(policy, demand);
            }
        }
        return limits;
    }

    /** The kernel reports only changes, so nothing is known of the limits before the first. */
    private void takeReported(FrequencyPolicy policy, TracedCpu reporter) {
        addChanges(caps, policy, reporter.maxKhz, policy.maxKhz());
        addChanges(floors, policy, reporter.minKhz, policy.states().get(0).khz());
        assumptions.add(
                Assumptions.cpus(policy.cpus()) + ": the limits on frequency change when they did in the trace");
    }

    private void addChanges(List<Limit> limits, FrequencyPolicy policy, Steps reported, int unlimitedKhz) {
        for (int step = 0; step < reported.size(); step++) {
            long time = reported.timeNs(step);
            if (step > 0 || reported.at(time) != unlimitedKhz) {
                limits.add(new Limit(evidence.sinceZero(time), policy.cpus().get(0), reported.at(time)));
            }
        }
    }

    private void findCap(FrequencyPolicy policy, Steps khz) {
        int highest = khz.values().max().orElseThrow();
        if (highest < policy.maxKhz()
                && evidence.jobs().anyMatch(job -> timeAt(highest, policy, job) >= SATURATING_NS)) {
            caps.add(new Limit(Duration.ZERO, policy.cpus().get(0), highest));
            assumptions.add(Assumptions.cpus(policy.cpus()) + ": capped at " + highest / 1000
                    + " MHz, as the clock stayed there under full load");
        }
    }

    private void findFloors(FrequencyPolicy policy, Demand demand) {
        NavigableMap<Long, Integer> changes = Floors.of(policy, evidence, demand);
        changes.forEach((timeNs, khz) ->
                floors.add(new Limit(evidence.sinceZero(timeNs), policy.cpus().get(0), khz)));
        if (!changes.isEmpty()) {
            int highest = Collections.max(changes.values());
            String floor =
                    changes.size() == 1 && changes.containsKey(0L) ? ": a floor of " : ": at times a floor of up to ";
            assumptions.add(Assumptions.cpus(policy.cpus()) + floor + highest / 1000
                    + " MHz, as the clock stayed there under light load");
        }
    }

    private long timeAt(int khz, FrequencyPolicy policy, Job job) {
        return job.slices().stream()
                .filter(slice -> policy.cpus().contains(slice.cpu()))
                .mapToLong(slice -> evidence.speeds().khz(slice.cpu()).timeAt(khz, slice.startNs(), slice.endNs()))
                .sum();
    }
}
