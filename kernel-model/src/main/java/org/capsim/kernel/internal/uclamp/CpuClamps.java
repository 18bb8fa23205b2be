package org.capsim.kernel.internal.uclamp;

import org.capsim.api.Capacity;
import org.capsim.api.Option;

/** The clamps of one CPU: the highest among its runnable tasks, tracked in buckets as Linux does. */
public final class CpuClamps {
    public static final Option<Long> BUCKETS = Option.number(
                    "uclamp_buckets", 5, 5, 20, "The kernel's CONFIG_UCLAMP_BUCKETS_COUNT.")
            .inLinux("CONFIG_UCLAMP_BUCKETS_COUNT");

    private final Buckets mins;
    private final Buckets maxes;
    private int tasks;
    private int min;
    private int max = Capacity.SCALE;

    public CpuClamps(int buckets) {
        mins = new Buckets(buckets);
        maxes = new Buckets(buckets);
    }

    public int min() {
        return min;
    }

    public int max() {
        return max;
    }

    public boolean hasTasks() {
        return tasks > 0;
    }

    public void add(int taskMin, int taskMax) {
        mins.add(taskMin);
        maxes.add(taskMax);
        min = Math.max(min, taskMin);
        max = tasks++ == 0 ? taskMax : Math.max(max, taskMax);
    }

    public void remove(int taskMin, int taskMax) {
        tasks--;
        min = mins.remove(taskMin, 0);
        // The last task's limit stays, so that the load it leaves behind does not raise the frequency.
        max = maxes.remove(taskMax, taskMax);
    }

    /** A bucket remembers the highest value that it has held since it was last empty. */
    private static final class Buckets {
        private final int width;
        private final int[] counts;
        private final int[] highest;

        Buckets(int buckets) {
            width = (Capacity.SCALE + buckets / 2) / buckets;
            counts = new int[buckets];
            highest = new int[buckets];
        }

        private int bucketOf(int value) {
            return Math.min(value / width, counts.length - 1);
        }

        void add(int value) {
            int bucket = bucketOf(value);
            highest[bucket] = counts[bucket]++ == 0 ? value : Math.max(highest[bucket], value);
        }

        /** Returns the highest value that remains. */
        int remove(int value, int ifEmpty) {
            counts[bucketOf(value)]--;
            for (int bucket = counts.length - 1; bucket >= 0; bucket--) {
                if (counts[bucket] > 0) {
                    return highest[bucket];
                }
            }
            return ifEmpty;
        }
    }
}
