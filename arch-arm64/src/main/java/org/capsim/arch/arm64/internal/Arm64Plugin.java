package org.capsim.arch.arm64.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** Offers the arm64 architecture. */
public final class Arm64Plugin implements CapsimPlugin {
    @Override
    public String name() {
        return "arch-arm64";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(ExtensionPoint.ARCHITECTURE.offer(
                "arm64",
                Arm64.class,
                "Capacity from capacity-dmips-mhz; invariance through cpufreq or the AMU counters"));
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Arm64.INVARIANCE);
    }
}
