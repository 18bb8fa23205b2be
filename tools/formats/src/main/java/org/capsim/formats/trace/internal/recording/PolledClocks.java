package org.capsim.formats.trace.internal.recording;

import java.util.BitSet;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.formats.trace.internal.event.Polls;
import org.capsim.formats.trace.internal.notes.Assumptions;

/**
 * Takes a CPU's frequency from the recorder's polls for as long as the kernel has reported none. A clock leaves an event
 * only when it changes, and Intel's leave none.
 */
final class PolledClocks {
    /** The CPUs are polled one after the other, so those of one clock can differ now and then. */
    private static final double LEAST_AGREEMENT = 0.9;

    private PolledClocks() {}

    /** Takes the time since boot of the trace's first event. */
    static void fillIn(Polls polls, long zeroNs, List<CpuState> cpus, Assumptions assumptions) {
        List<Polls.Frequencies> all = polls.frequencies();
        BitSet onlyPolled = new BitSet();
        boolean followsReports = false;
        for (CpuState cpu : cpus) {
            TracedCpu traced = cpu.traced;
            for (Polls.Frequencies poll : all) {
                if (khz(poll, cpu.number) > 0) {
                    traced.polledKhz.set(Math.max(poll.timeNs() - zeroNs, 0), khz(poll, cpu.number));
                }
            }
            // Some drivers report for the first CPU of a clock only, and those reports are finer than any poll.
            boolean follows = traced.khz.isEmpty() && followsReports && isLikeItsNeighbour(cpu.number, all);
            followsReports = follows || !traced.khz.isEmpty();
            onlyPolled.set(cpu.number, !followsReports && traced.polledKhz.size() > 1);
            if (!follows) {
                traced.khz.precedeBy(traced.polledKhz);
            }
        }
        if (!onlyPolled.isEmpty()) {
            assumptions.add(CpuSet.of(onlyPolled.stream().toArray()).inWords()
                    + ": the frequency is polled, and is taken to hold from each poll to the next");
        }
    }

    private static boolean isLikeItsNeighbour(int cpu, List<Polls.Frequencies> polls) {
        return polls.stream()
                        .filter(poll -> khz(poll, cpu) == khz(poll, cpu - 1))
                        .count()
                >= LEAST_AGREEMENT * polls.size();
    }

    private static int khz(Polls.Frequencies poll, int cpu) {
        return cpu < poll.khz().length ? poll.khz()[cpu] : 0;
    }
}
