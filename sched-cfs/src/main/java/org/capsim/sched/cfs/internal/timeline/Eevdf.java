package org.capsim.sched.cfs.internal.timeline;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Kernel;

/** Earliest eligible virtual deadline first, as in Linux 6.6 and later. */
public final class Eevdf extends EntityChoice {
    private static final Option<Long> BASE_SLICE = Option.number(
                    "base_slice_ns",
                    0,
                    0,
                    1_000_000_000,
                    "EEVDF's slice for tasks that ask for none; 0 takes normalized_base_slice_ns, scaled with the CPU count.")
            .inLinux("/sys/kernel/debug/sched/base_slice_ns");
    private static final Option<Boolean> PLACE_LAG = Option.flag(
                    "PLACE_LAG",
                    true,
                    "With EEVDF, a task keeps the service that it is owed, or owes, through a sleep or a move.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> PLACE_DEADLINE_INITIAL = Option.flag(
                    "PLACE_DEADLINE_INITIAL", true, "With EEVDF, a new task starts with half a slice.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> PLACE_REL_DEADLINE = Option.flag(
                    "PLACE_REL_DEADLINE", true, "With EEVDF, a task keeps what is left of its slice through a move.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> RUN_TO_PARITY = Option.flag(
                    "RUN_TO_PARITY",
                    true,
                    "With EEVDF, the running task keeps the CPU until its slice ends or it is no longer eligible.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> PREEMPT_SHORT = Option.flag(
                    "PREEMPT_SHORT",
                    true,
                    "With EEVDF, a waking task with a shorter slice may end the running one early.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> PICK_BUDDY = Option.flag(
                    "PICK_BUDDY", true, "With EEVDF, an entity that is marked to run next is picked if it is eligible.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> DELAY_DEQUEUE = Option.flag(
                    "DELAY_DEQUEUE",
                    true,
                    "With EEVDF, a task that has had too much stays queued while asleep, until its turn comes.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> DELAY_ZERO = Option.flag(
                    "DELAY_ZERO", true, "With EEVDF, such a task gains no credit by that wait.")
            .inLinux("/sys/kernel/debug/sched/features");

    private static final Option<Long> NORMALIZED_SLICE = Option.number(
            "normalized_base_slice_ns",
            700_000,
            1,
            100_000_000,
            "EEVDF's default slice on one CPU. It grows with the CPU count, to four times this on eight.");
    private static final Option<Boolean> CUSTOM_SLICES = Option.flag(
            "custom_slices", true, "With EEVDF, a fair task may ask for a slice of its own, as its dl-runtime.");
    private static final Option<String> PROTECTION = Option.choice(
            "slice_protection",
            List.of("own-slice", "shortest-slice"),
            "With EEVDF, whether a task that gets the CPU keeps it for its own slice, or for the shortest in the queue, after which every tick picks again.");
    private static final Option<Boolean> YIELD_FORFEITS = Option.flag(
            "yield_forfeits_slice",
            true,
            "With EEVDF, a task that yields is charged the rest of its slice; otherwise only its deadline moves.");

    public static final List<Option<?>> OPTIONS = List.of(
            BASE_SLICE,
            NORMALIZED_SLICE,
            CUSTOM_SLICES,
            PROTECTION,
            YIELD_FORFEITS,
            PLACE_LAG,
            PLACE_DEADLINE_INITIAL,
            PLACE_REL_DEADLINE,
            RUN_TO_PARITY,
            PREEMPT_SHORT,
            PICK_BUDDY,
            DELAY_DEQUEUE,
            DELAY_ZERO,
            VirtualTime.NEXT_BUDDY);

    final long baseSliceNs;
    final long tickNs;
    final boolean keepsLag;
    final boolean halvesFirstSlice;
    final boolean keepsDeadline;
    final boolean runsToParity;
    final boolean shortSlicePreempts;
    final boolean picksFavoured;
    final boolean delaysDequeue;
    final boolean forfeitsCredit;
    final boolean favoursWoken;
    final boolean customSlices;
    final boolean protectsShortest;
    final boolean yieldForfeits;
    final long normalizedSliceNs;
    private final Kernel kernel;

    @Inject
    Eevdf(Settings settings, Kernel kernel) {
        this.kernel = kernel;
        normalizedSliceNs = settings.get(NORMALIZED_SLICE);
        baseSliceNs = VirtualTime.tunable(settings, BASE_SLICE, normalizedSliceNs, kernel);
        customSlices = settings.get(CUSTOM_SLICES);
        protectsShortest = settings.get(PROTECTION).equals("shortest-slice");
        yieldForfeits = settings.get(YIELD_FORFEITS);
        tickNs = kernel.tickNs();
        keepsLag = settings.get(PLACE_LAG);
        halvesFirstSlice = settings.get(PLACE_DEADLINE_INITIAL);
        keepsDeadline = settings.get(PLACE_REL_DEADLINE);
        runsToParity = settings.get(RUN_TO_PARITY);
        shortSlicePreempts = settings.get(PREEMPT_SHORT);
        picksFavoured = settings.get(PICK_BUDDY);
        delaysDequeue = settings.get(DELAY_DEQUEUE);
        forfeitsCredit = settings.get(DELAY_ZERO);
        favoursWoken = settings.get(VirtualTime.NEXT_BUDDY);
    }

    @Override
    public EntityTimeline timelineFor(Nesting nesting) {
        return new EevdfTimeline(this);
    }

    void warnOfSlice() {
        kernel.warn(
                "this kernel has no custom slices, so the dl-runtime of fair tasks has no effect; give --set custom_slices=1 for them");
    }
}
