package org.capsim.kernel;

import java.time.Duration;
import org.capsim.kernel.TaskResult.Latency;

/**
 * Counts times in sixteen equal buckets for each power of two. There is one for every thread, and a thread's latencies
 * span few powers of two, so each row of buckets is made when it is first hit.
 */
final class LatencyHistogram {
    private static final int BUCKET_BITS = 4;
    private static final int BUCKETS = 1 << BUCKET_BITS;
    private static final int ROWS = Long.SIZE - BUCKET_BITS;

    /** Row 0 holds the values below 16 exactly; row r holds those from 8 << r, in buckets 1 << (r - 1) wide. */
    private final long[][] rows = new long[ROWS][];

    private long count;
    private long min = Long.MAX_VALUE;
    private long max;

    void record(long nanos) {
        int row = Math.max(0, ROWS - Long.numberOfLeadingZeros(nanos));
        row(row)[(int) (nanos >> widthBits(row)) & (BUCKETS - 1)]++;
        count++;
        min = Math.min(min, nanos);
        max = Math.max(max, nanos);
    }

    void add(LatencyHistogram other) {
        for (int row = 0; row < ROWS; row++) {
            for (int bucket = 0; other.rows[row] != null && bucket < BUCKETS; bucket++) {
                row(row)[bucket] += other.rows[row][bucket];
            }
        }
        count += other.count;
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
    }

    Latency summary() {
        return new Latency(count, percentile(50), percentile(99), Duration.ofNanos(max));
    }

    private Duration percentile(int percent) {
        long rank = (count * percent + 99) / 100;
        long seen = 0;
        for (int row = 0; row < ROWS && rank < count; row++) {
            for (int bucket = 0; rows[row] != null && bucket < BUCKETS; bucket++) {
                seen += rows[row][bucket];
                if (seen >= rank) {
                    return Duration.ofNanos(Math.max(min, Math.min(max, middle(row, bucket))));
                }
            }
        }
        return Duration.ofNanos(max);
    }

    private long[] row(int row) {
        if (rows[row] == null) {
            rows[row] = new long[BUCKETS];
        }
        return rows[row];
    }

    private static long middle(int row, int bucket) {
        long width = 1L << widthBits(row);
        return row == 0 ? bucket : (BUCKETS + bucket) * width + width / 2;
    }

    private static int widthBits(int row) {
        return Math.max(0, row - 1);
    }
}
