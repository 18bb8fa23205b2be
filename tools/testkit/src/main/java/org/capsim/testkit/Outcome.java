package org.capsim.testkit;

import java.time.Duration;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.kernel.Result;

/** What happened in a {@link Scenario}. */
public final class Outcome {
    private final Result result;
    private final Recording recording;
    private final long fromNs;

    Outcome(Result result, Recording recording, long fromNs) {
        this.result = result;
        this.recording = recording;
        this.fromNs = fromNs;
    }

    /** Leaves out the start of the run, while utilization and placement settle. {@link #result} stays whole. */
    public Outcome after(Duration warmUp) {
        return new Outcome(result, recording, warmUp.toNanos());
    }

    /** Returns the figures of the whole run. */
    public Result result() {
        return result;
    }

    /** Returns assertions on a task, with all its threads. */
    public TaskOutcome task(String name) {
        return new TaskOutcome(
                result.task(name),
                slices().stream().filter(slice -> slice.task().equals(name)).toList(),
                recording.reasons.stream()
                        .filter(reason ->
                                reason.time() >= fromNs && reason.task().equals(name))
                        .map(Recording.Reason::rule)
                        .distinct()
                        .toList(),
                result.duration().toNanos() - fromNs);
    }

    /** Returns who ran where and when, in the order in which the stays ended. */
    public List<Slice> slices() {
        return recording.slices.stream()
                .filter(slice -> slice.endNs() > fromNs)
                .map(slice -> new Slice(
                        slice.task(), slice.thread(), slice.cpu(), Math.max(slice.startNs(), fromNs), slice.endNs()))
                .toList();
    }

    /** Returns the frequencies, in kHz, that a CPU's clock was set to at any time; none if the clock is fixed. */
    public SortedSet<Integer> frequenciesOf(int cpu) {
        List<FrequencyPolicy> policies = result.topology().policies();
        SortedSet<Integer> frequencies = new TreeSet<>();
        for (Recording.Frequency change : recording.frequencies) {
            if (policies.get(change.policy()).cpus().contains(cpu)) {
                if (change.time() <= fromNs) {
                    frequencies.clear();
                }
                frequencies.add(change.khz());
            }
        }
        return frequencies;
    }
}
