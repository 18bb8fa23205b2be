package org.capsim.kernel.internal.governor;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** The built-in governors, as the kernel's plugin offers them. */
public final class Governors {
    public static final List<Option<?>> OPTIONS = List.of(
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

    public static final List<Extension<?>> EXTENSIONS = List.of(
            ExtensionPoint.GOVERNOR.offer(
                    "schedutil", Schedutil.class, "Follows utilization, with dvfs_headroom_percent on top."),
            ExtensionPoint.GOVERNOR.offer(
                    "ondemand", Ondemand.class, "Samples the load, and jumps to the top when a CPU is busy."),
            ExtensionPoint.GOVERNOR.offer(
                    "conservative", Conservative.class, "Samples the load, and moves a step at a time."),
            ExtensionPoint.GOVERNOR.offer("performance", Performance.class, "Holds the highest frequency allowed."),
            ExtensionPoint.GOVERNOR.offer("powersave", Powersave.class, "Holds the lowest frequency."),
            ExtensionPoint.GOVERNOR.offer("userspace", Userspace.class, "Holds the frequency of scaling_setspeed."));

    private Governors() {}
}
