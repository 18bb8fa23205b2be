package org.capsim.analysis.trust;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/**
 * One metric of a trace, as it was recorded and as it was replayed.
 *
 * @param metric its name, such as {@code frame.time.p99}
 * @param unit the name that its unit has in JSON, such as {@code us}
 * @param recorded its value in the recording
 * @param replayed its value in the replay
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record ReplayError(String metric, String unit, double recorded, double replayed) {
    /** Returns how far apart the two are, in the metric's unit. */
    public double size() {
        return Math.abs(replayed - recorded);
    }
}
