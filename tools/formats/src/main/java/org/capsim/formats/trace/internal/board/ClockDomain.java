package org.capsim.formats.trace.internal.board;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.formats.trace.internal.event.TracedSystem;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.StepFunction;

/**
 * CPUs whose frequencies change together in a trace.
 *
 * @param frequencies those that the trace shows or lists, in kHz; none if it says nothing of these CPUs' clock
 */
record ClockDomain(CpuSet cpus, NavigableSet<Integer> frequencies) {
    /** A driver reports a change for one CPU after the other, within this time. */
    private static final long REPORTING_NS = 1_000_000;

    private static final double LEAST_AGREEMENT = 0.9;
    private static final int MOST_SAMPLES = 200;

    /** Returns the clocks of all CPUs, by first CPU. */
    static List<ClockDomain> allOf(Recording recording) {
        List<ClockDomain> clocks = new ArrayList<>();
        int count = Math.max(recording.cpus().size(), recording.system().cpuCount());
        for (int cpu = 0; cpu < count; cpu++) {
            int index = indexFor(cpu, clocks, recording);
            if (index == clocks.size()) {
                clocks.add(new ClockDomain(CpuSet.EMPTY, new TreeSet<>()));
            }
            ClockDomain clock = clocks.get(index);
            clock.frequencies.addAll(listed(recording, cpu));
            recording.cpu(cpu).khz.values().forEach(clock.frequencies::add);
            clocks.set(index, new ClockDomain(clock.cpus.or(CpuSet.of(cpu)), clock.frequencies));
        }
        return clocks;
    }

    int topKhz() {
        return frequencies.isEmpty() ? 0 : frequencies.last();
    }

    private static int indexFor(int cpu, List<ClockDomain> clocks, Recording recording) {
        StepFunction own = recording.cpu(cpu).khz;
        for (int index = clocks.size() - 1; index >= 0; index--) {
            CpuSet others = clocks.get(index).cpus;
            StepFunction theirs = recording.cpu(others.get(0)).khz;
            // Some drivers report for the first CPU of a domain only.
            boolean followsItsNeighbour = own.isEmpty()
                    && others.contains(cpu - 1)
                    && others.stream()
                            .skip(1)
                            .allMatch(other -> recording.cpu(other).khz.isEmpty());
            boolean together = followsItsNeighbour
                    || (own.isEmpty() == theirs.isEmpty() && agrees(own, theirs) && agrees(theirs, own));
            if (together && listed(recording, cpu).equals(listed(recording, others.get(0)))) {
                return index;
            }
        }
        return clocks.size();
    }

    /** Whether one CPU is, soon after nearly each of another's changes, at the same frequency. */
    private static boolean agrees(StepFunction one, StepFunction other) {
        int samples = Math.min(one.size(), MOST_SAMPLES);
        long agreeing = IntStream.range(0, samples)
                .mapToLong(step -> one.timeNs(step) + REPORTING_NS)
                .filter(time -> one.at(time) == other.at(time))
                .count();
        return agreeing >= LEAST_AGREEMENT * samples;
    }

    private static List<Integer> listed(Recording recording, int cpu) {
        List<TracedSystem.Cpu> cpus = recording.system().cpus;
        return cpu < cpus.size()
                ? cpus.get(cpu).frequencies().stream().filter(khz -> khz > 0).toList()
                : List.of();
    }
}
