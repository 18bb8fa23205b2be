package org.capsim.sched.cfs.internal.timeline;

import jakarta.inject.Inject;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RunQueue;

/** Earliest eligible virtual deadline first, as in Linux 6.12. */
public final class Eevdf implements NextTaskChoice {
    public static final Option<Long> BASE_SLICE = Option.number(
            "base_slice_ns",
            0,
            0,
            1_000_000_000,
            "EEVDF's slice for tasks that ask for none; 0 takes 0.7 ms, scaled with the CPU count up to 2.8 ms.");

    private final PerTask<EevdfEntity> entities = new PerTask<>(EevdfEntity::new);
    private final long baseSliceNs;
    private final long tickNs;

    @Inject
    Eevdf(Settings settings, Kernel kernel) {
        baseSliceNs = VirtualTime.tunable(settings, BASE_SLICE, 700_000, kernel);
        tickNs = kernel.tickNs();
    }

    @Override
    public Timeline timelineFor(RunQueue rq) {
        return new EevdfTimeline(entities, baseSliceNs, tickNs);
    }
}
