package org.capsim.kernel.internal.cpuidle;

/** The lengths of a CPU's last sleeps, in which the menu governor looks for a rhythm: {@code get_typical_interval}. */
final class RecentSleeps {
    static final long NO_RHYTHM = Long.MAX_VALUE;

    private static final int KEPT = 8;
    private static final int FEWEST_IN_A_RHYTHM = 6;

    /** Sleeps agree if their standard deviation is at most this, or below a sixth of their mean. */
    private static final long NEGLIGIBLE_DEVIATION_US = 20;

    private static final int MEAN_OVER_DEVIATION = 6;

    /** Longer sleeps count as this long, which keeps the arithmetic within 64 bits. */
    private static final long LONGEST_US = 30_000_000;

    private final long[] micros = new long[KEPT];
    private int next;
    private long sumOfAll;
    private long squaresOfAll;

    /** A run starts on a machine that has long been idle. */
    RecentSleeps(long earlierNs) {
        for (int i = 0; i < KEPT; i++) {
            add(earlierNs);
        }
    }

    void add(long nanos) {
        long sleep = Math.min(nanos / 1000, LONGEST_US);
        sumOfAll += sleep - micros[next];
        squaresOfAll += sleep * sleep - micros[next] * micros[next];
        micros[next] = sleep;
        next = (next + 1) % KEPT;
    }

    /** Returns the mean of the sleeps if they agree, with the longest left out if need be. */
    long typicalNs() {
        long sum = sumOfAll;
        long squares = squaresOfAll;
        long bound = Long.MAX_VALUE;
        for (int count = KEPT; sum > 0; ) {
            // The variance, times the square of the count.
            long spread = count * squares - sum * sum;
            if (spread <= NEGLIGIBLE_DEVIATION_US * NEGLIGIBLE_DEVIATION_US * count * count
                    || (count >= FEWEST_IN_A_RHYTHM
                            && spread * MEAN_OVER_DEVIATION * MEAN_OVER_DEVIATION < sum * sum)) {
                return sum / count * 1000;
            }
            if (count <= FEWEST_IN_A_RHYTHM) {
                break;
            }
            bound = longestBelow(bound);
            int dropped = countOf(bound);
            count -= dropped;
            sum -= dropped * bound;
            squares -= dropped * bound * bound;
        }
        return NO_RHYTHM;
    }

    private long longestBelow(long bound) {
        int longest = 0;
        for (long sleep : micros) {
            longest = Math.max(longest, (int) (sleep & ((sleep - bound) >> 63)));
        }
        return longest;
    }

    private int countOf(long length) {
        int count = 0;
        for (long sleep : micros) {
            count += sleep == length ? 1 : 0;
        }
        return count;
    }
}
