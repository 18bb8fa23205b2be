package org.capsim.formats.trace.internal.infer;

import java.util.OptionalInt;
import org.capsim.api.Capacity;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** The utilization with which a thread came into the trace. */
public final class WarmStart {
    /** Ten half-lives, beyond which work adds nothing. */
    private static final long HORIZON_NS = 320_000_000;

    private WarmStart() {}
    /** Takes the thread's past to mirror what it did after the workload's start. A thread that the trace shows being forked has none. */
    public static OptionalInt utilization(TracedThread thread, Speeds speeds, long zeroNs) {
        if (thread.jobs().get(0).cause() == Job.Cause.FORK) {
            return OptionalInt.empty();
        }
        double sum = thread.slices()
                .takeWhile(slice -> slice.startNs() - zeroNs < HORIZON_NS)
                .mapToDouble(slice -> Utilization.ceiling(slice, speeds)
                        * (Utilization.decay(slice.startNs() - zeroNs) - Utilization.decay(slice.endNs() - zeroNs)))
                .sum();
        return OptionalInt.of((int) Math.min(sum, Capacity.SCALE));
    }
}
