package org.capsim.sched.dl.internal;

import org.capsim.api.Capacity;

/** Shares of a CPU, as fractions of 2<sup>20</sup>. */
final class Bandwidth {
    static final int SHIFT = 20;

    static final long WHOLE_CPU = 1 << SHIFT;

    private Bandwidth() {}

    static long of(long runtime, long period) {
        return (runtime << SHIFT) / period;
    }

    static int toCapacity(long bandwidth) {
        return (int) (bandwidth >> (SHIFT - Capacity.SHIFT));
    }
}
