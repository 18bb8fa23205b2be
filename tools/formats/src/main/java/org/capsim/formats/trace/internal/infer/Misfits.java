package org.capsim.formats.trace.internal.infer;

import java.util.ArrayList;
import java.util.List;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** Finds when a thread was too big for the CPUs up to some capacity, and yet stayed on them. */
final class Misfits {
    private static final long STEP_NS = 4_000_000;

    /**
     * A time in which the thread used no bigger CPU.
     *
     * @param tooBigNs for how long it ran meanwhile without fitting
     */
    record Stretch(long fromNs, long toNs, long tooBigNs) {
        boolean covers(Slice slice) {
            return slice.startNs() >= fromNs && slice.startNs() < toNs;
        }
    }

    private final int capacity;
    private final Speeds speeds;
    private final Utilization utilization;
    private final List<Stretch> stretches = new ArrayList<>();
    private long fromNs;
    private long tooBigNs;

    private Misfits(int capacity, Speeds speeds) {
        this.capacity = capacity;
        this.speeds = speeds;
        utilization = new Utilization(speeds);
    }

    /** Returns the stretches in which a thread ran for at least some time without fitting a capacity. */
    static List<Stretch> of(TracedThread thread, int capacity, long leastNs, Speeds speeds) {
        Misfits misfits = new Misfits(capacity, speeds);
        thread.slices().forEachOrdered(misfits::take);
        misfits.endStretch(Long.MAX_VALUE);
        return misfits.stretches.stream()
                .filter(stretch -> stretch.tooBigNs >= leastNs)
                .toList();
    }

    private void take(Slice slice) {
        if (speeds.capacity(slice.cpu()) > capacity) {
            endStretch(slice.startNs());
            utilization.run(slice);
            fromNs = slice.endNs();
            return;
        }
        for (long start = slice.startNs(); start < slice.endNs(); start += STEP_NS) {
            Slice step = slice.between(start, Math.min(start + STEP_NS, slice.endNs()));
            tooBigNs += utilization.run(step) > Utilization.FITS * capacity ? step.lengthNs() : 0;
        }
    }

    private void endStretch(long toNs) {
        if (tooBigNs > 0) {
            stretches.add(new Stretch(fromNs, toNs, tooBigNs));
        }
        tooBigNs = 0;
    }
}
