package org.capsim.formats.trace.internal.infer;

import org.capsim.api.Capacity;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.Speeds;

/** Follows a recorded thread's utilization roughly as PELT does. What it had before the trace counts as none. */
final class Utilization {
    /** A task fits a CPU up to this share of its capacity ({@code fits_capacity}). */
    static final double FITS = 0.8;

    private static final double HALF_LIFE_NS = 32e6;

    private final Speeds speeds;
    private double value;
    private long updatedNs;

    Utilization(Speeds speeds) {
        this.speeds = speeds;
    }

    /** Returns the share of a signal that is left after some time. */
    static double decay(long nanos) {
        return StrictMath.pow(0.5, nanos / HALF_LIFE_NS);
    }

    /** Returns the utilization that a thread would reach if it ran as in a slice for ever. */
    static double ceiling(Slice slice, Speeds speeds) {
        // The kernel goes by the capacity that it believes in, which need not be the true speed.
        int cpu = slice.cpu();
        double shareOfTopSpeed = speeds.workNs(slice)
                * Capacity.SCALE
                / slice.lengthNs()
                / speeds.board().cpus().get(cpu).speed();
        return shareOfTopSpeed * speeds.capacity(cpu);
    }

    /** The thread starts with this. */
    void startWith(double utilization, long timeNs) {
        value = utilization;
        updatedNs = timeNs;
    }

    /** Takes the thread's next slice, and returns its utilization at the end of that. */
    double run(Slice slice) {
        double ceiling = ceiling(slice, speeds);
        value = ceiling + (value * decay(slice.startNs() - updatedNs) - ceiling) * decay(slice.lengthNs());
        updatedNs = slice.endNs();
        return value;
    }
}
