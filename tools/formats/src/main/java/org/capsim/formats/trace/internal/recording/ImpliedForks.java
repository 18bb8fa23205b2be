package org.capsim.formats.trace.internal.recording;

import java.util.List;
import org.capsim.formats.trace.internal.event.TraceEvent.Task;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parents of new threads in a trace that has no event for a fork. A child turns up with the newest pid and,
 * until it takes its own, with the name of its parent, which is running or has only just stopped.
 */
final class ImpliedForks {
    private static final long LONGEST_DELAY_NS = 2_000_000;

    /** Until this long into a trace, a thread that turns up may have been waiting for a CPU since before it. */
    private static final long SETTLING_NS = 20_000_000;

    private final List<CpuState> cpus;

    ImpliedForks(List<CpuState> cpus) {
        this.cpus = cpus;
    }

    /** Takes a thread that first shows by getting a CPU, and returns its parent if it is new. */
    @Nullable
    ThreadState parentOf(Task stranger, int highestPid, long now) {
        if (stranger.pid() <= highestPid || now < SETTLING_NS) {
            return null;
        }
        ThreadState stopped = null;
        for (CpuState cpu : cpus) {
            if (cpu.thread != null && cpu.thread.traced.name.equals(stranger.comm())) {
                return cpu.thread;
            }
            ThreadState last = cpu.lastThread;
            if (last != null
                    && now - last.lastOffCpuNs <= LONGEST_DELAY_NS
                    && last.traced.name.equals(stranger.comm())) {
                stopped = last;
            }
        }
        return stopped;
    }
}
