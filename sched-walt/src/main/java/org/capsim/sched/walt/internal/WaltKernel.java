package org.capsim.sched.walt.internal;

import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;

/** WALT on Android's common kernel, and what the phone's start-up scripts set. */
class WaltKernel implements KernelVariant {
    @Override
    public void describe(KernelChoices kernel) {
        kernel.basedOn("android-5.10")
                .governor("walt")
                .use("load-signal", "walt")
                .use("capacity-fit", "walt")
                .use("wake-placement", "walt")
                .use("rules", "walt")
                .use("listeners", "core_ctl")
                .set("TTWU_QUEUE", "0")
                .set("sched_util_clamp_min_rt_default", "0")
                .set("/top-app.schedtune.colocate", "1")
                .set("/top-app.sched_boost_enabled", "1")
                .set("/foreground.sched_boost_enabled", "1");
    }

    static final class Older extends WaltKernel {
        @Override
        public void describe(KernelChoices kernel) {
            super.describe(kernel);
            kernel.set("hz", "100")
                    .set("sched_group_downmigrate", "10")
                    .set("sched_coloc_downmigrate_ns", "0")
                    .set("rtg_boost_freq", "0");
        }
    }
}
