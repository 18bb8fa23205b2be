package org.capsim.governor.cpufreq.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** Offers Linux's cpufreq governors. */
public final class CpufreqPlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "governor-cpufreq";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(
                ExtensionPoint.GOVERNOR.offer(
                        "schedutil", Schedutil.class, "Follows utilization, with dvfs_headroom_percent on top."),
                ExtensionPoint.GOVERNOR.offer(
                        "ondemand", Ondemand.class, "Samples the load, and jumps to the top when a CPU is busy."),
                ExtensionPoint.GOVERNOR.offer(
                        "conservative", Conservative.class, "Samples the load, and moves a step at a time."),
                ExtensionPoint.GOVERNOR.offer("performance", Performance.class, "Holds the highest frequency allowed."),
                ExtensionPoint.GOVERNOR.offer("powersave", Powersave.class, "Holds the lowest frequency."),
                ExtensionPoint.GOVERNOR.offer(
                        "userspace", Userspace.class, "Holds the frequency of scaling_setspeed."));
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                Schedutil.RATE_LIMIT,
                Userspace.SPEED,
                LoadSampler.RATE,
                LoadSampler.UP_THRESHOLD,
                LoadSampler.DOWN_FACTOR,
                LoadSampler.IGNORE_NICE,
                Ondemand.IO_IS_BUSY,
                Ondemand.BIAS,
                Conservative.DOWN_THRESHOLD,
                Conservative.STEP);
    }
}
