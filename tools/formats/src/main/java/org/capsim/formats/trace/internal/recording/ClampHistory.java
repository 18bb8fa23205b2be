package org.capsim.formats.trace.internal.recording;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.capsim.api.Capacity;
import org.capsim.formats.trace.internal.event.TraceEvent;

/** The clamps that a trace reports, over time. Until its first report, an owner has none. */
public final class ClampHistory {
    private static final int MOST_OWNERS = 100_000;

    /** A uclamp.min and a uclamp.max. */
    public record Range(int min, int max) {
        public static final Range NONE = new Range(0, Capacity.SCALE);
    }

    private record Steps(StepFunction min, StepFunction max) {}

    private final Map<String, Steps> byOwner = new TreeMap<>();

    void take(TraceEvent.Clamp clamp, long now) {
        if (byOwner.size() < MOST_OWNERS) {
            byOwner.computeIfAbsent(
                    clamp.owner(),
                    unused -> new Steps(StepFunction.constant(0), StepFunction.constant(Capacity.SCALE)));
        }
        Steps steps = byOwner.get(clamp.owner());
        if (steps != null) {
            (clamp.isMax() ? steps.max : steps.min).set(now, clamp.value());
        }
    }

    /** Returns the pids of the threads and the names of the vendor's groups. */
    public Set<String> owners() {
        return byOwner.keySet();
    }

    public Range of(String owner, long timeNs) {
        Steps steps = byOwner.get(owner);
        return steps == null ? Range.NONE : new Range(steps.min.at(timeNs), steps.max.at(timeNs));
    }
}
