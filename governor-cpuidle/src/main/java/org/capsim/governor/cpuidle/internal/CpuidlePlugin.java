package org.capsim.governor.cpuidle.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** Offers Linux's idle governors. */
public final class CpuidlePlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "governor-cpuidle";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(
                ExtensionPoint.CPUIDLE
                        .offer(
                                "menu",
                                Menu.class,
                                "Predicts the length of a sleep from the next timer and from the last sleeps.")
                        .asDefault(),
                ExtensionPoint.CPUIDLE.offer(
                        "teo", Teo.class, "Goes by the next timer, unless most sleeps have been cut short."));
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Menu.WEIGHS_LATENCY, Menu.OUTLIERS, Teo.STARTS_FROM, Teo.COUNTS_TICKS);
    }
}
