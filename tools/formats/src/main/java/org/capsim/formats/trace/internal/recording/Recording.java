package org.capsim.formats.trace.internal.recording;

import java.util.List;
import org.capsim.formats.trace.internal.event.TracedSystem;

/**
 * All that was read from a trace.
 *
 * @param threads every thread in the order of its appearance; only the selected ones have jobs
 * @param cpus the CPUs by number, up to the last that the trace names
 * @param firstTimestampNs the trace's own time at time 0
 * @param groupMoves the moves of threads between cgroups, in order of time
 * @param startNs the start of the window
 * @param endNs the end of the window or of the trace
 * @param namesWakers whether it has {@code sched_waking}, without which a waker can hide behind an interrupt
 */
public record Recording(
        TracedSystem system,
        List<TracedThread> threads,
        JobTable jobs,
        List<TracedCpu> cpus,
        FrameMarks frames,
        long firstTimestampNs,
        List<Move> groupMoves,
        ClampHistory clamps,
        long startNs,
        long endNs,
        boolean namesWakers) {

    /** A thread was put into a cgroup. On Android, its whole process goes with it. */
    public record Move(long timeNs, int pid, int hierarchy, String path) {}

    /** Returns a CPU's record, which is blank if the trace never names it. */
    public TracedCpu cpu(int number) {
        return number < cpus.size() ? cpus.get(number) : new TracedCpu();
    }

    public long lengthNs() {
        return endNs - startNs;
    }
}
