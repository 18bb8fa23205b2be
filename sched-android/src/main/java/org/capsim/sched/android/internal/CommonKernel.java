package org.capsim.sched.android.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;
import org.capsim.api.kernel.Tunables;

/** What Android's common kernel and its start-up scripts change in the mainline kernel that it is based on. */
abstract class CommonKernel implements KernelVariant {
    static final Option<String> PELT_MULTIPLIER = Option.choice(
                    "sched_pelt_multiplier",
                    List.of("1", "2", "4"),
                    "In Android's kernels, how many times faster than usual load and utilization rise and fall.")
            .inLinux("/proc/sys/kernel/sched_pelt_multiplier");

    private final String mainline;

    CommonKernel(String mainline) {
        this.mainline = mainline;
    }

    @Override
    public void describe(KernelChoices kernel) {
        kernel.basedOn(mainline)
                .set("eas_follows_sync", "1")
                .set("uclamp_buckets", "20")
                .derive(
                        Tunables.PELT_HALFLIFE.name(),
                        settings -> Long.toString(
                                Tunables.PELT_HALFLIFE.defaultValue() / Long.parseLong(settings.get(PELT_MULTIPLIER))));
    }

    /** Later kernels keep the cgroup file, but their EAS does not read it. */
    static final class On510 extends CommonKernel {
        On510() {
            super("5.10");
        }

        @Override
        public void describe(KernelChoices kernel) {
            super.describe(kernel);
            kernel.use("rules", "latency-sensitive");
            // init.rc writes these sysctls, which Linux 5.13 moved away.
            kernel.set("sched_latency_ns", "10000000").set("sched_wakeup_granularity_ns", "2000000");
        }
    }

    static final class On515 extends CommonKernel {
        On515() {
            super("5.15");
        }
    }

    static final class On61 extends CommonKernel {
        On61() {
            super("6.1");
        }
    }

    static final class On66 extends CommonKernel {
        On66() {
            super("6.6");
        }
    }

    static final class On612 extends CommonKernel {
        On612() {
            super("6.12");
        }
    }
}
