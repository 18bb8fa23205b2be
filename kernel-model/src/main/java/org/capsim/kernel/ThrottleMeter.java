package org.capsim.kernel;

import java.time.Duration;

/** Follows the throttling of one cgroup, or by one class. */
final class ThrottleMeter {
    private long periods;
    private long throttledPeriods;
    private int throttled;
    private long changedAt;
    private long nanos;
    private long bursts;
    private long burstNanos;

    void changed(long now, boolean begins) {
        nanos = nanosUntil(now);
        changedAt = now;
        throttled += begins ? 1 : -1;
    }

    void periodEnded(boolean wasThrottled) {
        periods++;
        throttledPeriods += wasThrottled ? 1 : 0;
    }

    void burst(long excessNanos) {
        bursts++;
        burstNanos += excessNanos;
    }

    void restart(long now) {
        periods = 0;
        throttledPeriods = 0;
        nanos = 0;
        bursts = 0;
        burstNanos = 0;
        changedAt = now;
    }

    Throttling result(long now) {
        return new Throttling(
                periods, throttledPeriods, Duration.ofNanos(nanosUntil(now)), bursts, Duration.ofNanos(burstNanos));
    }

    private long nanosUntil(long now) {
        return nanos + throttled * (now - changedAt);
    }
}
