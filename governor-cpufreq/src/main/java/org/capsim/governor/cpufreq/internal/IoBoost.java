package org.capsim.governor.cpufreq.internal;

import org.capsim.api.Capacity;

/**
 * The speed that schedutil lends to one CPU whose tasks keep waking from I/O, which their low utilization would not earn.
 * It doubles for each decision that such a wake-up precedes, halves for each other one, and is gone after a quiet tick.
 */
final class IoBoost {
    private static final int LEAST = Capacity.SCALE / 8;

    private final long tickNs;
    private int level;
    private boolean renewed;
    private long lastUpdate;

    IoBoost(long tickNs) {
        this.tickNs = tickNs;
    }

    void update(long now, boolean ioWaitEnded) {
        expire(now);
        lastUpdate = now;
        if (ioWaitEnded && !renewed) {
            renewed = true;
            level = Math.min(Math.max(LEAST, 2 * level), Capacity.SCALE);
        }
    }

    /** Returns the boost for a decision, on the scale of a CPU's capacity. */
    int spend(long now, int capacity) {
        expire(now);
        if (!renewed) {
            level = level > LEAST ? level / 2 : 0;
        }
        renewed = false;
        return (level * capacity) >> Capacity.SHIFT;
    }

    private void expire(long now) {
        if (now - lastUpdate > tickNs) {
            level = 0;
            renewed = false;
        }
    }
}
