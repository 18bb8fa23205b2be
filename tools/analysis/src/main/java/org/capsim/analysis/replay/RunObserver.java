package org.capsim.analysis.replay;

import org.capsim.analysis.internal.account.Slice;
import org.capsim.analysis.internal.account.Slices;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;

/** Tells of a simulated run in the terms in which a reconstruction tells of its recording. */
final class RunObserver implements SimulationListener, Slices.Sink {
    private final Reconstruction.Observer observer;

    RunObserver(Reconstruction.Observer observer) {
        this.observer = observer;
    }

    Simulation observe(Simulation simulation) {
        Slices slices = new Slices();
        slices.add(this);
        return slices.observe(simulation).listener(this);
    }

    @Override
    public void ran(Slice slice) {
        if (slice.isOfWorkload()) {
            observer.ran(
                    slice.thread().specIndex(),
                    slice.cpu(),
                    slice.from(),
                    slice.to(),
                    slice.setting().khz());
        }
    }

    @Override
    public void dispatched(long time, int cpu, SwitchReason previousEnd, Slices.@Nullable Wait next) {
        if (next != null && next.thread().specIndex() >= 0) {
            observer.waited(next.thread().specIndex(), time - next.since());
        }
    }

    @Override
    public void spanEnded(long time, TaskView task, String span, long beginTime) {
        observer.spanEnded(span, time - beginTime);
    }
}
