package org.capsim.sched.cfs.internal.timeline;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RunQueue;

/** The completely fair scheduler of Linux 6.5 and earlier: the task that has had the least weighted time runs. */
public final class LeastVruntime implements NextTaskChoice {
    private static final Option<Long> LATENCY =
            tunable("sched_latency_ns", "the time in which every task runs once", "6");
    private static final Option<Long> MIN_GRANULARITY =
            tunable("sched_min_granularity_ns", "the shortest slice", "0.75");
    private static final Option<Long> WAKEUP_GRANULARITY =
            tunable("sched_wakeup_granularity_ns", "the lead that a waking task needs to preempt", "1");

    public static final List<Option<?>> OPTIONS = List.of(LATENCY, MIN_GRANULARITY, WAKEUP_GRANULARITY);

    final PerTask<LeastVruntimeTimeline.Entity> entities = new PerTask<>(LeastVruntimeTimeline.Entity::new);
    final long latencyNs;
    final long minGranularityNs;
    final long wakeupGranularityNs;
    private final Kernel kernel;

    @Inject
    LeastVruntime(Settings settings, Kernel kernel) {
        this.kernel = kernel;
        latencyNs = VirtualTime.tunable(settings, LATENCY, 6_000_000, kernel);
        minGranularityNs = VirtualTime.tunable(settings, MIN_GRANULARITY, 750_000, kernel);
        wakeupGranularityNs = VirtualTime.tunable(settings, WAKEUP_GRANULARITY, 1_000_000, kernel);
    }

    private static Option<Long> tunable(String name, String meaning, String millis) {
        return Option.number(
                name,
                0,
                0,
                1_000_000_000,
                "With next-task=cfs, " + meaning + "; 0 takes " + millis + " ms, scaled with the CPU count.");
    }

    void warnOfSlice() {
        kernel.warn(
                "the CFS of Linux 6.5 has no custom slices, so the dl-runtime of fair tasks has no effect; choose next-task=eevdf for them");
    }

    @Override
    public Timeline timelineFor(RunQueue rq) {
        return new LeastVruntimeTimeline(this);
    }
}
