package org.capsim.kernel.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.kernel.internal.core.EventLoop;
import org.capsim.kernel.internal.core.Substrate;
import org.capsim.kernel.internal.core.Syscalls;
import org.capsim.kernel.internal.governor.Governors;
import org.capsim.kernel.internal.program.Costs;
import org.capsim.kernel.internal.program.Launch;
import org.capsim.kernel.internal.topology.TopologyBuilder;
import org.capsim.kernel.internal.uclamp.ClampLimits;
import org.capsim.kernel.internal.uclamp.CpuClamps;

/** Offers the kernel model's own governors and options, in the way of any other plugin. */
public final class KernelPlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "kernel";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return Governors.EXTENSIONS;
    }

    @Override
    public List<Option<?>> options() {
        List<Option<?>> options = new ArrayList<>(Substrate.OPTIONS);
        options.addAll(TopologyBuilder.OPTIONS);
        options.addAll(ClampLimits.OPTIONS);
        options.add(CpuClamps.BUCKETS);
        options.addAll(Governors.OPTIONS);
        options.addAll(Syscalls.OPTIONS);
        options.addAll(Costs.OPTIONS);
        options.add(EventLoop.TICK_COST);
        options.add(Launch.WATCHDOG);
        return options;
    }
}
