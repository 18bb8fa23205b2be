package org.capsim.kernel;

import java.util.Arrays;

/** Keeps the length of every span of one name, so that their percentiles are exact. */
final class SpanTimes {
    /** A run without end must not fill the memory, so beyond this many the percentiles come from a histogram. */
    private static final int MOST_KEPT = 1 << 20;

    private final LatencyHistogram all = new LatencyHistogram();
    private long[] kept = new long[16];
    private long count;

    void record(long nanos) {
        all.record(nanos);
        if (count < MOST_KEPT) {
            if (count == kept.length) {
                kept = Arrays.copyOf(kept, 2 * kept.length);
            }
            kept[(int) count] = nanos;
        }
        count++;
    }

    TaskResult.Latency summary() {
        return count > MOST_KEPT ? all.summary() : TaskResult.Latency.of(Arrays.stream(kept, 0, (int) count));
    }
}
