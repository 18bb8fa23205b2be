package org.capsim.kernel;

import java.time.Duration;

/** Follows the throttling of one cgroup, or by one class. */
final class ThrottleMeter {
    private long periods;
    private long throttledPeriods;
    private int throttled;
    private long changedAt;
    private long nanos;

    void changed(long now, boolean begins) {
        nanos = nanosUntil(now);
        changedAt = now;
        throttled += begins ? 1 : -1;
    }

    void periodEnded(boolean wasThrottled) {
        periods++;
        throttledPeriods += wasThrottled ? 1 : 0;
    }

    Throttling result(long now) {
        return new Throttling(periods, throttledPeriods, Duration.ofNanos(nanosUntil(now)));
    }

    private long nanosUntil(long now) {
        return nanos + throttled * (now - changedAt);
    }
}
