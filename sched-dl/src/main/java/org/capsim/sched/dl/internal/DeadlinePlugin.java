package org.capsim.sched.dl.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** Offers the deadline class. */
public final class DeadlinePlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "sched-dl";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(ExtensionPoint.SCHED_CLASS.offer(
                "dl", DeadlineClass.class, "Global EDF with reserved bandwidth: SCHED_DEADLINE, and the fair server."));
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Reclaiming.SHARE, FairServers.RUNTIME, FairServers.PERIOD);
    }
}
