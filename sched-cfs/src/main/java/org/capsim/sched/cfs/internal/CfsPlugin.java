package org.capsim.sched.cfs.internal;

import java.util.List;
import java.util.stream.Stream;
import org.capsim.api.Option;
import org.capsim.api.fair.FairCpus;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.sched.cfs.internal.balance.LinuxBalancer;
import org.capsim.sched.cfs.internal.balance.SmtBalancing;
import org.capsim.sched.cfs.internal.placement.LinuxPlacement;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.LinuxCapacityFit;
import org.capsim.sched.cfs.internal.timeline.Eevdf;
import org.capsim.sched.cfs.internal.timeline.LeastVruntime;
import org.capsim.sched.cfs.internal.tree.Cgroups;

/** Offers the fair class and Linux's own way of taking each of its decisions. */
public final class CfsPlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "sched-cfs";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(
                ExtensionPoint.SCHED_CLASS.offer(
                        "cfs", FairClass.class, "The fair class: SCHED_OTHER, SCHED_BATCH and SCHED_IDLE."),
                ExtensionPoint.WAKE_PLACEMENT
                        .offer("linux", LinuxPlacement.class, "EAS, capacity fitness and the search for an idle CPU.")
                        .asDefault(),
                ExtensionPoint.NEXT_TASK
                        .offer(
                                "eevdf",
                                Eevdf.class,
                                "Earliest eligible virtual deadline first, as in Linux 6.6 and later.")
                        .asDefault(),
                ExtensionPoint.NEXT_TASK.offer(
                        "cfs", LeastVruntime.class, "Least virtual runtime first, as in Linux 6.5 and earlier."),
                ExtensionPoint.BALANCER
                        .offer(
                                "linux",
                                LinuxBalancer.class,
                                "Periodic, new-idle and NOHZ balancing, with misfit migration.")
                        .asDefault(),
                ExtensionPoint.CAPACITY_FIT
                        .offer(
                                "linux",
                                LinuxCapacityFit.class,
                                "A utilization fits if it leaves fit_margin_percent free.")
                        .asDefault(),
                SmtBalancing.POINT
                        .offer(
                                "idle-cores",
                                SmtBalancing.ByIdleCores.class,
                                "Priorities count only for whole idle cores, and a shared core gives up a task to any idle one.")
                        .asDefault(),
                SmtBalancing.POINT.offer(
                        "busy-threads",
                        SmtBalancing.ByBusyThreads.class,
                        "Tasks leave a shared core only through priorities, by the number of its busy threads."));
    }

    @Override
    public List<Option<?>> options() {
        return Stream.of(
                        FairClass.OPTIONS,
                        FairState.OPTIONS,
                        Estimates.OPTIONS,
                        Eevdf.OPTIONS,
                        LeastVruntime.OPTIONS,
                        Cgroups.OPTIONS,
                        LinuxPlacement.OPTIONS,
                        LinuxBalancer.OPTIONS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<com.google.inject.Module> modules() {

        return List.of(binder -> binder.bind(FairCpus.class).to(FairState.class));
    }
}
