package org.capsim.governor.thermal.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** Offers Linux's thermal governors. */
public final class ThermalPlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "governor-thermal";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(
                ExtensionPoint.THERMAL_GOVERNOR
                        .offer(
                                "step_wise",
                                StepWise.class,
                                "Takes one frequency away at each reading that is above a trip and still rising.")
                        .asDefault(),
                ExtensionPoint.THERMAL_GOVERNOR.offer(
                        "power_allocator",
                        PowerAllocator.class,
                        "Holds the last passive trip with a power budget, which the clocks share by their load."));
    }

    @Override
    public List<Option<?>> options() {
        return List.of(StepWise.RELEASE, StepWise.EASES, PowerAllocator.FREES_IDLE);
    }
}
