package org.capsim.formats.trace;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;

/** How fast each CPU of the traced machine ran: the board gives the top speeds, and the trace the frequencies. */
final class Speeds {
    private final Topology board;
    private final CpuSet[] sharingClock;
    private final int[] boardTopKhz;
    private final int[] khz;
    private final int[] firstKhz;
    private final int[] highestKhz;
    private final boolean[] reportsItself;
    private final boolean[] ranAtUnknownFrequency;

    Speeds(Topology board) {
        int cpus = board.cpus().size();
        this.board = board;
        sharingClock = new CpuSet[cpus];
        boardTopKhz = new int[cpus];
        khz = new int[cpus];
        firstKhz = new int[cpus];
        highestKhz = new int[cpus];
        reportsItself = new boolean[cpus];
        ranAtUnknownFrequency = new boolean[cpus];
        Arrays.setAll(sharingClock, CpuSet::of);
        for (FrequencyPolicy policy : board.policies()) {
            policy.cpus().stream().forEach(cpu -> {
                sharingClock[cpu] = policy.cpus();
                boardTopKhz[cpu] = policy.maxKhz();
            });
        }
    }

    CpuSet sharingClock(int cpu) {
        return sharingClock[cpu];
    }

    /** Some drivers report a change for only one CPU of a domain, so those that never report follow the others. */
    void setFrequency(int reporter, int value) {
        reportsItself[reporter] = true;
        sharingClock[reporter].stream()
                .filter(cpu -> cpu == reporter || !reportsItself[cpu])
                .forEach(cpu -> {
                    khz[cpu] = value;
                    firstKhz[cpu] = firstKhz[cpu] == 0 ? value : firstKhz[cpu];
                    highestKhz[cpu] = Math.max(highestKhz[cpu], value);
                });
    }

    void charge(Usage usage, int cpu, long nanos, boolean siblingBusy) {
        CpuTopology core = board.cpus().get(cpu);
        ranAtUnknownFrequency[cpu] |= khz[cpu] == 0;
        usage.add(cpu, nanos, siblingBusy ? core.sharedSpeed() : core.speed(), khz[cpu]);
    }

    /** Converts the sums of a {@link Usage}. */
    double workNs(int cpu, double atKnownFrequency, double atUnknownFrequency) {
        if (firstKhz[cpu] == 0) {
            return atUnknownFrequency / Capacity.SCALE;
        }
        int topKhz = Math.max(boardTopKhz[cpu], highestKhz[cpu]);
        return (atKnownFrequency + atUnknownFrequency * firstKhz[cpu]) / topKhz / Capacity.SCALE;
    }

    int capacity(int cpu) {
        return board.cpus().get(cpu).capacity();
    }

    CpuSet cpusOfCapacity(int capacity) {
        return cpus(cpu -> capacity(cpu) == capacity);
    }

    void report(Assumptions assumptions) {
        report(
                assumptions,
                cpu -> ranAtUnknownFrequency[cpu] && firstKhz[cpu] == 0 && boardTopKhz[cpu] > 0,
                "the trace gives no frequency, so the top one is assumed; if it was lower, the work is overstated");
        report(
                assumptions,
                cpu -> ranAtUnknownFrequency[cpu] && firstKhz[cpu] > 0,
                "until the trace first gives a frequency, that one is assumed");
        report(
                assumptions,
                cpu -> boardTopKhz[cpu] == 0 && highestKhz[cpu] > 0,
                "the board gives no frequencies, so the highest in the trace is taken for the top one");
        report(
                assumptions,
                cpu -> boardTopKhz[cpu] > 0 && highestKhz[cpu] > boardTopKhz[cpu],
                "the trace goes above the board's top frequency, so its highest is taken for the top one; check that"
                        + " this is the board that was traced");
    }

    private void report(Assumptions assumptions, IntPredicate concerned, String sentence) {
        CpuSet cpus = cpus(concerned);
        if (!cpus.isEmpty()) {
            assumptions.add((cpus.size() == 1 ? "CPU " : "CPUs ") + cpus + ": " + sentence);
        }
    }

    private CpuSet cpus(IntPredicate wanted) {
        return CpuSet.of(IntStream.range(0, khz.length).filter(wanted).toArray());
    }
}
