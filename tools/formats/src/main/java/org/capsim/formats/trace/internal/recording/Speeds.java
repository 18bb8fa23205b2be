package org.capsim.formats.trace.internal.recording;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.formats.trace.internal.notes.Assumptions;

/** How fast each CPU of the traced machine ran: the board gives the top speeds, and the trace the frequencies. */
public final class Speeds {
    private final Topology board;
    private final StepFunction[] khz;
    private final int[] boardTopKhz;
    private final int[] highestKhz;

    public Speeds(Topology board, Recording recording) {
        int cpus = board.cpus().size();
        this.board = board;
        khz = new StepFunction[cpus];
        boardTopKhz = new int[cpus];
        highestKhz = new int[cpus];
        Arrays.setAll(khz, cpu -> recording.cpu(cpu).khz);
        for (FrequencyPolicy policy : board.policies()) {
            // Some drivers report a change for only one CPU of a domain, so those that never report follow it.
            StepFunction shared = ofDomain(policy.cpus(), recording);
            policy.cpus().stream().forEach(cpu -> {
                khz[cpu] = khz[cpu].isEmpty() ? shared : khz[cpu];
                boardTopKhz[cpu] = policy.maxKhz();
            });
        }
        Arrays.setAll(highestKhz, cpu -> khz[cpu].values().max().orElse(0));
    }

    public Topology board() {
        return board;
    }

    /** Returns a CPU's frequency, which is empty if the trace does not give it. */
    public StepFunction khz(int cpu) {
        return khz[cpu];
    }

    /** Returns how long a job takes on the fastest CPU at its top frequency. */
    public double workNs(Job job) {
        double sum = 0;
        for (Slice slice : job.slices()) {
            sum += workNs(slice);
        }
        return sum;
    }

    /** Does the same for a slice. */
    public double workNs(Slice slice) {
        int cpu = slice.cpu();
        CpuTopology core = board.cpus().get(cpu);
        double atTopFrequency = khz[cpu].isEmpty()
                ? slice.lengthNs()
                : khz[cpu].integral(slice.startNs(), slice.endNs()) / Math.max(boardTopKhz[cpu], highestKhz[cpu]);
        return atTopFrequency * (slice.sharesCore() ? core.sharedSpeed() : core.speed()) / Capacity.SCALE;
    }

    /** Returns the highest frequency that the trace shows for a CPU. */
    public int highestKhz(int cpu) {
        return highestKhz[cpu];
    }

    public int capacity(int cpu) {
        return board.cpus().get(cpu).capacity();
    }

    public CpuSet cpus(IntPredicate wanted) {
        return CpuSet.of(IntStream.range(0, khz.length).filter(wanted).toArray());
    }

    /** Tells what had to be assumed of the frequencies at which some threads ran. */
    public void report(List<TracedThread> threads, Assumptions assumptions) {
        long[] firstRunNs = new long[khz.length];
        Arrays.fill(firstRunNs, Long.MAX_VALUE);
        threads.stream()
                .flatMap(TracedThread::slices)
                .forEach(slice -> firstRunNs[slice.cpu()] = Math.min(firstRunNs[slice.cpu()], slice.startNs()));
        report(
                assumptions,
                cpu -> firstRunNs[cpu] < Long.MAX_VALUE && khz[cpu].isEmpty() && boardTopKhz[cpu] > 0,
                "the trace gives no frequency, so the top one is assumed; if it was lower, the work is overstated");
        report(
                assumptions,
                cpu -> !khz[cpu].isEmpty() && firstRunNs[cpu] < khz[cpu].timeNs(0),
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
            assumptions.add(cpus.inWords() + ": " + sentence);
        }
    }

    private static StepFunction ofDomain(CpuSet cpus, Recording recording) {
        return cpus.stream()
                .mapToObj(cpu -> recording.cpu(cpu).khz)
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .orElse(recording.cpu(cpus.get(0)).polledKhz);
    }
}
