package org.capsim.governor.cpuidle.internal;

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

    private final int[] micros = new int[KEPT];
    /** The same from the shortest up, with a last place that is longer than any. */
    private final int[] sorted = new int[KEPT + 1];

    private int next;
    private long sumOfAll;
    private long squaresOfAll;

    /** A run starts on a machine that has long been idle. */
    RecentSleeps(long earlierNs) {
        sorted[KEPT] = Integer.MAX_VALUE;
        for (int i = 0; i < KEPT; i++) {
            add(earlierNs);
        }
    }

    void add(long nanos) {
        int sleep = (int) Math.min(nanos / 1000, LONGEST_US);
        int oldest = micros[next];
        sumOfAll += sleep - oldest;
        squaresOfAll += (long) sleep * sleep - (long) oldest * oldest;
        micros[next] = sleep;
        next = (next + 1) % KEPT;
        replaceInOrder(oldest, sleep);
    }

    /** Where a length belongs cannot be predicted, so this moves every entry by minima and maxima, without a branch. */
    private void replaceInOrder(int leaving, int coming) {
        int below = 0;
        for (int i = 0; i < KEPT; i++) {
            int kept = sorted[i] + ((sorted[i + 1] - sorted[i]) & ((leaving - 1 - sorted[i]) >> 31));
            sorted[i] = Math.max(below, Math.min(kept, coming));
            below = kept;
        }
    }

    /** Returns the mean of the sleeps if they agree, with the longest or, if allowed, the shortest left out if need be. */
    long typicalNs(boolean dropsShort) {
        int first = 0;
        long sum = sumOfAll;
        long squares = squaresOfAll;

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
            long longest = sorted[first + count - 1];
            boolean fromBelow = dropsShort && sum / count - sorted[first] > longest - sum / count;
            long outlier = fromBelow ? sorted[first] : longest;
            do {
                count--;
                first += fromBelow ? 1 : 0;
                sum -= outlier;
                squares -= outlier * outlier;
            } while (count > 0 && sorted[fromBelow ? first : first + count - 1] == outlier);
        }
        return NO_RHYTHM;
    }
}
