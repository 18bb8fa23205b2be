package org.capsim.formats.trace.internal.infer;

import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.capsim.api.CpuSet;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.StepFunction;
import org.capsim.formats.trace.internal.recording.TracedThread;

/**
 * What the inferences go by.
 *
 * @param threads the threads of the workload
 * @param zeroNs the time in the trace at which the workload starts
 */
public record Evidence(Recording recording, List<TracedThread> threads, Speeds speeds, long zeroNs) {
    Stream<Job> jobs() {
        return threads.stream().flatMap(thread -> thread.jobs().stream());
    }

    /** Whether there is a bigger CPU that was in use, and idle for most of the time. */
    boolean hasRoomAbove(int capacity) {
        return speeds.cpus(cpu -> speeds.capacity(cpu) > capacity).stream()
                .mapToObj(recording::cpu)
                .anyMatch(cpu -> cpu.switches() && 2 * cpu.busyNs() < recording.lengthNs());
    }

    CpuSet cpusUpTo(int capacity) {
        return speeds.cpus(cpu -> speeds.capacity(cpu) <= capacity);
    }

    /** Returns the workload's time for one in the trace. What came before its start counts as at the start. */
    Duration sinceZero(long timeNs) {
        return Duration.ofNanos(Math.max(timeNs - zeroNs, 0));
    }

    /** Calls back for a value at the workload's start, and for each change after it, with the time from the start. */
    void fromZero(StepFunction steps, BiConsumer<Duration, Integer> change) {
        if (!steps.isEmpty()) {
            steps.forEach(zeroNs, recording.endNs(), (from, to, value) -> change.accept(sinceZero(from), value));
        }
    }
}
