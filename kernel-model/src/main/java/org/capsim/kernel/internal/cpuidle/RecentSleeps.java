package org.capsim.kernel.internal.cpuidle;

import java.util.Arrays;

/** The lengths of a CPU's last sleeps, in which the menu governor looks for a rhythm: {@code get_typical_interval}. */
final class RecentSleeps {
    static final long NO_RHYTHM = Long.MAX_VALUE;

    private static final int KEPT = 8;
    private static final int FEWEST_IN_A_RHYTHM = 6;

    /** Sleeps agree if their standard deviation is at most this, or below a sixth of their mean. */
    private static final double NEGLIGIBLE_DEVIATION_US = 20;

    private static final int MEAN_OVER_DEVIATION = 6;

    private final long[] micros = new long[KEPT];
    private int next;

    /** A run starts on a machine that has long been idle. */
    RecentSleeps(long earlierNs) {
        Arrays.fill(micros, earlierNs / 1000);
    }

    void add(long nanos) {
        micros[next] = nanos / 1000;
        next = (next + 1) % KEPT;
    }

    /** Returns the mean of the sleeps if they agree, with the longest left out if need be. */
    long typicalNs() {
        long bound = Long.MAX_VALUE;
        while (true) {
            int count = 0;
            long sum = 0;
            long longest = 0;
            double squares = 0;
            for (long sleep : micros) {
                if (sleep < bound) {
                    count++;
                    sum += sleep;
                    squares += (double) sleep * sleep;
                    longest = Math.max(longest, sleep);
                }
            }
            if (longest == 0) {
                return NO_RHYTHM;
            }
            double mean = (double) sum / count;
            double deviation = Math.sqrt(Math.max(0, squares / count - mean * mean));
            if (deviation <= NEGLIGIBLE_DEVIATION_US
                    || (count >= FEWEST_IN_A_RHYTHM && deviation * MEAN_OVER_DEVIATION < mean)) {
                return sum / count * 1000;
            }
            if (count <= FEWEST_IN_A_RHYTHM) {
                return NO_RHYTHM;
            }
            bound = longest;
        }
    }
}
