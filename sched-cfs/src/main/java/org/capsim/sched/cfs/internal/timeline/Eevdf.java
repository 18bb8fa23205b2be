package org.capsim.sched.cfs.internal.timeline;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Kernel;

/** Earliest eligible virtual deadline first, as in Linux 6.12. */
public final class Eevdf extends EntityChoice {
    private static final Option<Long> BASE_SLICE = Option.number(
            "base_slice_ns",
            0,
            0,
            1_000_000_000,
            "EEVDF's slice for tasks that ask for none; 0 takes 0.7 ms, scaled with the CPU count up to 2.8 ms.");
    private static final Option<Boolean> PLACE_LAG = Option.flag(
            "PLACE_LAG",
            true,
            "With EEVDF, a task keeps the service that it is owed, or owes, through a sleep or a move.");
    private static final Option<Boolean> PLACE_DEADLINE_INITIAL =
            Option.flag("PLACE_DEADLINE_INITIAL", true, "With EEVDF, a new task starts with half a slice.");
    private static final Option<Boolean> PLACE_REL_DEADLINE = Option.flag(
            "PLACE_REL_DEADLINE", true, "With EEVDF, a task keeps what is left of its slice through a move.");
    private static final Option<Boolean> RUN_TO_PARITY = Option.flag(
            "RUN_TO_PARITY",
            true,
            "With EEVDF, the running task keeps the CPU until its slice ends or it is no longer eligible.");
    private static final Option<Boolean> PREEMPT_SHORT = Option.flag(
            "PREEMPT_SHORT", true, "With EEVDF, a waking task with a shorter slice may end the running one early.");
    private static final Option<Boolean> PICK_BUDDY = Option.flag(
            "PICK_BUDDY", true, "With EEVDF, an entity that is marked to run next is picked if it is eligible.");
    private static final Option<Boolean> DELAY_DEQUEUE = Option.flag(
            "DELAY_DEQUEUE",
            true,
            "With EEVDF, a task that has had too much stays queued while asleep, until its turn comes.");
    private static final Option<Boolean> DELAY_ZERO =
            Option.flag("DELAY_ZERO", true, "With EEVDF, such a task gains no credit by that wait.");

    public static final List<Option<?>> OPTIONS = List.of(
            BASE_SLICE,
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

    @Inject
    Eevdf(Settings settings, Kernel kernel) {
        baseSliceNs = VirtualTime.tunable(settings, BASE_SLICE, 700_000, kernel);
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
}
