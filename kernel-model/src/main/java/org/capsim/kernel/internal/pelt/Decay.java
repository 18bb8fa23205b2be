package org.capsim.kernel.internal.pelt;

/** The geometric series behind PELT. Time is cut into periods of 1024 units of 1024 ns, and halves in 32 periods. */
final class Decay {
    static final int UNIT_SHIFT = 10;
    static final int PERIOD_SHIFT = 10;
    static final int PERIOD = 1 << PERIOD_SHIFT;

    /** The sum that an unbroken past reaches, given the rounding of {@link #apply}: {@code LOAD_AVG_MAX}. */
    static final int FULL_SUM = 47742;

    /** That sum without the period in progress. */
    static final int CLOSED_SUM = FULL_SUM - PERIOD;

    static final int HALF_LIFE = 32;

    /** What is left after 0 to 31 periods: 32-bit fractions as in the kernel, shifted up for a high multiply. */
    private static final long[] FRACTIONS = new long[HALF_LIFE];

    static {
        for (int periods = 0; periods < HALF_LIFE; periods++) {
            FRACTIONS[periods] = (long) (0xffffffffL * StrictMath.pow(0.5, periods / (double) HALF_LIFE)) << 31;
        }
    }

    private Decay() {}

    /** Returns what is left of a value after some periods: {@code decay_load}. */
    static long apply(long value, long periods) {
        long halved = value >> Math.min(periods >> 5, 63);
        return Math.multiplyHigh(halved << 1, FRACTIONS[(int) periods & (HALF_LIFE - 1)]);
    }

    /** Returns the decayed length of a span: the rest of one period, whole ones, and the start of the present one. */
    static long span(int head, long periods, int tail) {
        return apply(head, periods) + (CLOSED_SUM - apply(FULL_SUM, periods)) + tail;
    }
}
