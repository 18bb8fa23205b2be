package org.capsim.sched.cfs.internal.timeline;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Kernel;

/** The completely fair scheduler of Linux 6.5 and earlier: the task that has had the least weighted time runs. */
public final class LeastVruntime extends EntityChoice {
    private static final Option<Long> LATENCY =
            tunable("sched_latency_ns", "the time in which every task runs once", "6");
    private static final Option<Long> MIN_GRANULARITY =
            tunable("sched_min_granularity_ns", "the shortest slice", "0.75");
    private static final Option<Long> WAKEUP_GRANULARITY =
            tunable("sched_wakeup_granularity_ns", "the lead that a waking task needs to preempt", "1");

    private static final Option<Boolean> GENTLE_FAIR_SLEEPERS = Option.flag(
                    "GENTLE_FAIR_SLEEPERS",
                    true,
                    "With next-task=cfs, a sleeper comes back half a latency ahead, and not a whole one.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> START_DEBIT = Option.flag(
                    "START_DEBIT", true, "With next-task=cfs, a new task starts one slice behind.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> LAST_BUDDY = Option.flag(
                    "LAST_BUDDY",
                    true,
                    "With next-task=cfs, a crowded CPU goes back to a preempted task if that is not too unfair.")
            .inLinux("/sys/kernel/debug/sched/features");

    public static final List<Option<?>> OPTIONS =
            List.of(LATENCY, MIN_GRANULARITY, WAKEUP_GRANULARITY, GENTLE_FAIR_SLEEPERS, START_DEBIT, LAST_BUDDY);

    final long latencyNs;
    final long minGranularityNs;
    final long wakeupGranularityNs;
    final boolean halvesSleepCredit;
    final boolean debitsNewTasks;
    final boolean favoursPreempted;
    final boolean favoursWoken;
    private final Kernel kernel;

    @Inject
    LeastVruntime(Settings settings, Kernel kernel) {
        this.kernel = kernel;
        latencyNs = VirtualTime.tunable(settings, LATENCY, 6_000_000, kernel);
        minGranularityNs = VirtualTime.tunable(settings, MIN_GRANULARITY, 750_000, kernel);
        wakeupGranularityNs = VirtualTime.tunable(settings, WAKEUP_GRANULARITY, 1_000_000, kernel);
        halvesSleepCredit = settings.get(GENTLE_FAIR_SLEEPERS);
        debitsNewTasks = settings.get(START_DEBIT);
        favoursPreempted = settings.get(LAST_BUDDY);
        favoursWoken = settings.get(VirtualTime.NEXT_BUDDY);
    }

    private static Option<Long> tunable(String name, String meaning, String millis) {
        return Option.number(
                        name,
                        0,
                        0,
                        1_000_000_000,
                        "With next-task=cfs, " + meaning + "; 0 takes " + millis + " ms, scaled with the CPU count.")
                .inLinux("/sys/kernel/debug/sched/" + name.replace("sched_", ""));
    }

    void warnOfSlice() {
        kernel.warn(
                "CFS has no custom slices, so the dl-runtime of fair tasks has no effect; choose next-task=eevdf for them");
    }

    @Override
    public EntityTimeline timelineFor(Nesting nesting) {
        return new LeastVruntimeTimeline(this, nesting);
    }
}
