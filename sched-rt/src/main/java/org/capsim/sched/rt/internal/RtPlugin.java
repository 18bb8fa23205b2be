package org.capsim.sched.rt.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.realtime.RealTimeCpus;

/** Offers the real-time class. */
public final class RtPlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "sched-rt";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(
                ExtensionPoint.SCHED_CLASS.offer("rt", RtClass.class, "Fixed priorities: SCHED_FIFO and SCHED_RR."));
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RtClass.TIME_SLICE);
    }

    @Override
    public List<com.google.inject.Module> modules() {
        return List.of(binder -> binder.bind(RealTimeCpus.class).to(RtCpus.class));
    }
}
