package org.capsim.api.cpufreq;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Says when a governor may change one clock. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface RateLimit {
    /** Returns the nanoseconds after a change in which the governor does not even look at the load. */
    long quietNs();

    /** Returns what holds a change back so many nanoseconds after the last one, or null if nothing does. */
    ClockReasons.@Nullable Delay holds(int fromKhz, int toKhz, long sinceChangeNs);
}
