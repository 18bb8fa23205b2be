package org.capsim.formats.trace.internal.infer;

import org.capsim.api.Capacity;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** Follows a recorded thread's utilization roughly as PELT does, and never above what PELT would find. */
final class Utilization {
    private static final double HALF_LIFE_NS = 32e6;

    /** A task fits a CPU up to this share of its capacity ({@code fits_capacity}). */
    private static final double FITS = 0.8;

    private static final long STEP_NS = 4_000_000;

    private final double limit;
    private final Speeds speeds;
    private double utilization;
    private long updatedNs;
    private long tooBigNs;

    private Utilization(int capacity, Speeds speeds) {
        this.limit = FITS * capacity;
        this.speeds = speeds;
    }

    /** Returns for how long a thread ran while it did not fit a capacity. */
    static long timeTooBigFor(int capacity, TracedThread thread, Speeds speeds) {
        Utilization signal = new Utilization(capacity, speeds);
        thread.slices().forEachOrdered(slice -> {
            for (long start = slice.startNs(); start < slice.endNs(); start += STEP_NS) {
                signal.run(slice.between(start, Math.min(start + STEP_NS, slice.endNs())));
            }
        });
        return signal.tooBigNs;
    }

    private void run(Slice slice) {
        utilization *= decay(slice.startNs() - updatedNs);
        tooBigNs += utilization > limit ? slice.lengthNs() : 0;
        // The kernel goes by the capacity that it believes in, which need not be the true speed.
        double shareOfTopSpeed = speeds.workNs(slice)
                * Capacity.SCALE
                / slice.lengthNs()
                / speeds.board().cpus().get(slice.cpu()).speed();
        double target = shareOfTopSpeed * speeds.capacity(slice.cpu());
        utilization = target + (utilization - target) * decay(slice.lengthNs());
        updatedNs = slice.endNs();
    }

    private static double decay(long nanos) {
        return StrictMath.pow(0.5, nanos / HALF_LIFE_NS);
    }
}
