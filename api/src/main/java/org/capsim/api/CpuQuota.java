package org.capsim.api;

/**
 * A limit on the CPU time of a cgroup: {@code cpu.max} and {@code cpu.max.burst}.
 *
 * @param quotaUs the time that the group's tasks may use in each period, summed over all CPUs
 * @param periodUs the period
 * @param burstUs how much unused quota the group may save up
 */
public record CpuQuota(long quotaUs, long periodUs, long burstUs) {
    /** Linux's default period. */
    public static final long DEFAULT_PERIOD_US = 100_000;

    private static final long LEAST_US = 1000;
    private static final long LONGEST_PERIOD_US = 1_000_000;
    static final long MOST_QUOTA_US = (1L << 44) - 1;

    /** Refuses what {@code tg_set_cfs_bandwidth} does. */
    public CpuQuota {
        if (quotaUs < LEAST_US || quotaUs > MOST_QUOTA_US) {
            throw new InputException("Linux refuses a quota of " + quotaUs + " us; give " + LEAST_US + " (1 ms) to "
                    + MOST_QUOTA_US + ", or max");
        }
        if (periodUs < LEAST_US || periodUs > LONGEST_PERIOD_US) {
            throw new InputException(
                    "Linux refuses a period of " + periodUs + " us; give " + LEAST_US + " to " + LONGEST_PERIOD_US);
        }
        if (burstUs < 0 || burstUs > quotaUs) {
            throw new InputException("Linux refuses a burst of " + burstUs + " us; give 0 to the quota, " + quotaUs);
        }
    }
}
