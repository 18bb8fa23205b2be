package org.capsim.sched.pixel.internal;

import org.capsim.api.Capacity;
import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;
import org.capsim.api.kernel.Tunables;

/** Google's hooks on Android's common kernel, and what the phone's start-up scripts set. */
final class PixelKernel implements KernelVariant {
    @Override
    public void describe(KernelChoices kernel) {
        kernel.basedOn("android-5.10")
                .governor("sched_pixel")
                .use("wake-placement", "pixel")
                .use("capacity-fit", "pixel")
                .use("rules", "pixel-rt")
                .set("TTWU_QUEUE", "0")
                .set("sched_util_clamp_min_rt_default", "0")
                .derive(
                        Tunables.DVFS_HEADROOM.name(),
                        settings -> Long.toString(100 * settings.get(PixelFit.THRESHOLD) / Capacity.SCALE - 100));
        for (VendorGroup group : VendorGroup.values()) {
            kernel.set("/" + group.cgroup + "." + VendorGroups.MEMBERSHIP.name(), group.key());
        }
    }
}
