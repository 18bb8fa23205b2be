package org.capsim.sched.pixel.internal;

import java.util.List;
import java.util.stream.Stream;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** Offers Google's scheduler, as the Pixel 6 had it under Android 13. */
public final class PixelPlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "sched-pixel";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(
                ExtensionPoint.KERNEL.offer(
                        "pixel",
                        PixelKernel.class,
                        "Google's kernel for the Pixel 6 and later, with a Pixel 6's settings."),
                ExtensionPoint.WAKE_PLACEMENT.offer(
                        "pixel",
                        PixelPlacement.class,
                        "Idle CPUs for the groups that prefer them, packing for the rest, and energy between clusters."),
                ExtensionPoint.CAPACITY_FIT.offer(
                        "pixel", PixelFit.class, "The margin applies to the clamped utilization."),
                ExtensionPoint.RULES.offer(
                        "pixel-rt",
                        PixelRealTime.class,
                        "Real-time tasks go where they disturb the least important work."),
                ExtensionPoint.GOVERNOR.offer(
                        "sched_pixel", SchedPixel.class, "schedutil that rises soon, and falls only after a wait."));
    }

    @Override
    public List<Option<?>> options() {
        return Stream.of(
                        VendorGroups.options(),
                        PixelPlacement.OPTIONS,
                        List.<Option<?>>of(PixelFit.THRESHOLD),
                        SchedPixel.OPTIONS)
                .flatMap(List::stream)
                .toList();
    }
}
