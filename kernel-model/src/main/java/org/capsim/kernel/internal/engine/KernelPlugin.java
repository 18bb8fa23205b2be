package org.capsim.kernel.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.kernel.internal.core.BootEnvironment;
import org.capsim.kernel.internal.core.EventLoop;
import org.capsim.kernel.internal.core.Machine;
import org.capsim.kernel.internal.core.Syscalls;
import org.capsim.kernel.internal.pelt.PeltSignal;
import org.capsim.kernel.internal.program.Costs;
import org.capsim.kernel.internal.program.Launch;
import org.capsim.kernel.internal.release.Releases;
import org.capsim.kernel.internal.thermal.Thermal;
import org.capsim.kernel.internal.topology.NoIdleStates;
import org.capsim.kernel.internal.topology.TopologyBuilder;
import org.capsim.kernel.internal.uclamp.ClampLimits;
import org.capsim.kernel.internal.uclamp.CpuClamps;

/** Offers the kernel model's own kernels, decisions and options, in the way of any other plugin. */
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
        List<Extension<?>> extensions = new ArrayList<>(Releases.EXTENSIONS);
        extensions.add(NoIdleStates.EXTENSION);
        extensions.add(PeltSignal.EXTENSION);
        return extensions;
    }

    @Override
    public List<Option<?>> options() {
        List<Option<?>> options = new ArrayList<>(BootEnvironment.OPTIONS);
        options.addAll(List.of(
                Tunables.FIT_MARGIN,
                Tunables.DVFS_HEADROOM,
                Tunables.PELT_HALFLIFE,
                Tunables.RUNNABLE_BOOST,
                Tunables.DL_BANDWIDTH,
                Tunables.RT_PROTECTION,
                Tunables.RT_RUNTIME,
                Tunables.RT_PERIOD));
        options.addAll(Machine.OPTIONS);
        options.addAll(TopologyBuilder.OPTIONS);
        options.addAll(ClampLimits.OPTIONS);
        options.add(CpuClamps.BUCKETS);
        options.addAll(Syscalls.OPTIONS);
        options.addAll(Costs.OPTIONS);
        options.add(EventLoop.TICK_COST);
        options.add(Launch.WATCHDOG);
        options.addAll(Thermal.OPTIONS);
        options.add(Engine.WARM_UP);
        return options;
    }
}
