package org.capsim.api;

/** The scale on which capacity, utilization and clamps are measured. */
public final class Capacity {
    /** The base-2 logarithm of {@link #SCALE}. */
    public static final int SHIFT = 10;

    /** The capacity of the fastest CPU at its top frequency ({@code SCHED_CAPACITY_SCALE}). */
    public static final int SCALE = 1 << SHIFT;

    private Capacity() {}

    /** Returns the part of {@code value} that {@code capacity} stands for, rounded down. */
    public static long scale(long value, int capacity) {
        return (value * capacity) >> SHIFT;
    }

    /**
     * Whether a utilization leaves the fifth of a capacity free that Linux asks for ({@code fits_capacity}). This knows
     * nothing of {@code fit_margin_percent}; {@code FairCpus.fits} does.
     */
    public static boolean fits(long utilization, long capacity) {
        return utilization * 1280 < capacity * SCALE;
    }
}
