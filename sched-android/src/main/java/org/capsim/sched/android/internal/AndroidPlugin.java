package org.capsim.sched.android.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** Offers Android's common kernels. */
public final class AndroidPlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "sched-android";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(
                ExtensionPoint.KERNEL.offer(
                        "android-5.10",
                        CommonKernel.On510.class,
                        "Android's common kernel on Linux 5.10: Android 12 and 13."),
                ExtensionPoint.KERNEL.offer(
                        "android-5.15",
                        CommonKernel.On515.class,
                        "Android's common kernel on Linux 5.15: Android 13 and 14."),
                ExtensionPoint.KERNEL.offer(
                        "android-6.1", CommonKernel.On61.class, "Android's common kernel on Linux 6.1: Android 14."),
                ExtensionPoint.KERNEL.offer(
                        "android-6.6", CommonKernel.On66.class, "Android's common kernel on Linux 6.6: Android 15."),
                ExtensionPoint.KERNEL.offer(
                        "android-6.12", CommonKernel.On612.class, "Android's common kernel on Linux 6.12: Android 16."),
                ExtensionPoint.RULES.offer(
                        "latency-sensitive",
                        LatencySensitive.class,
                        "EAS gives a latency-sensitive task an idle CPU, whatever that costs."));
    }

    @Override
    public List<Option<?>> options() {
        return List.of(CommonKernel.PELT_MULTIPLIER, LatencySensitive.FLAG);
    }
}
