package org.capsim.governor.cpufreq.internal;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.arch.Architecture;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.CpuClock.Rounding;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.cpufreq.PerClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;

/** Samples the load, jumps to the top above a threshold, and below it runs in proportion: {@code cpufreq_ondemand.c}. */
final class Ondemand implements Governor {
    static final Option<String> IO_IS_BUSY = Option.choice(
                    "io_is_busy",
                    List.of("auto", "0", "1"),
                    "Makes ondemand count the time that a CPU idles in I/O waits as load. With auto, only Intel's x86 does.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/ondemand/io_is_busy");
    static final Option<Long> BIAS = Option.number(
                    "powersave_bias",
                    0,
                    0,
                    1000,
                    "By how many thousandths ondemand runs below the frequency that it would choose, by alternating between two.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/ondemand/powersave_bias");

    private static final int USUAL_THRESHOLD = 95;
    private static final Rule BUSY = Rule.frequency(
            "ondemand-busy",
            "od_update",
            "A CPU of the cluster was busy for more than up_threshold of the last sample, so ondemand goes to the highest frequency allowed.");
    private static final Rule PROPORTIONAL = Rule.frequency(
            "ondemand-load",
            "od_update",
            "ondemand sets the frequency in proportion to the load of the busiest CPU in the last sample.");
    private static final Rule BIASED = Rule.frequency(
            "ondemand-bias",
            "generic_powersave_bias_target",
            "powersave_bias makes ondemand alternate between two frequencies whose mean is below what the load asks for.");

    private final PerClock<Policy> policies;

    @Inject
    Ondemand(Architecture architecture, Explainer why) {
        policies = new PerClock<>(clock -> new Policy(clock, architecture.countsIoWaitAsBusy(), why));
    }

    @Override
    public void limitsChanged(CpuClock clock) {
        policies.get(clock).sampler.limitsChanged();
    }

    @Override
    public void utilizationChanged(CpuClock clock, RunQueue rq) {
        policies.get(clock).sampler.utilizationChanged();
    }

    private static final class Policy {
        final LoadSampler sampler;
        private final CpuClock clock;
        private final int threshold;
        private final long downFactor;
        private final long bias;
        private long intervals = 1;

        // Under a bias, the slower frequency that is due in the second part of the interval.
        private int slowKhz;
        private long slowNs;

        Policy(CpuClock clock, boolean ioIsUsuallyBusy, Explainer why) {
            this.clock = clock;
            String ioIsBusy = clock.settings().get(IO_IS_BUSY);
            threshold = LoadSampler.upThreshold(clock, USUAL_THRESHOLD);
            downFactor = clock.settings().get(LoadSampler.DOWN_FACTOR);
            bias = clock.settings().get(BIAS);
            sampler = new LoadSampler(
                    clock, ioIsBusy.equals("auto") ? ioIsUsuallyBusy : ioIsBusy.equals("1"), this::decide, why);
        }

        private long decide() {
            if (slowKhz > 0) {
                sampler.set(clock.efficientKhz(slowKhz, Rounding.DOWN), slowKhz, BIASED);
                slowKhz = 0;
                return slowNs;
            }
            sampler.sample(sampler.intervalNs * intervals);
            boolean busy = sampler.load > threshold;
            intervals = !busy ? 1 : clock.khz() < clock.limitKhz() ? downFactor : intervals;
            long lowest = clock.policy().states().get(0).khz();
            long wanted = busy
                    ? clock.limitKhz()
                    : lowest + sampler.load * (clock.policy().maxKhz() - lowest) / 100;
            if (bias > 0) {
                return alternate(clock.efficientKhz(wanted, busy ? Rounding.DOWN : Rounding.UP));
            }
            sampler.set(
                    clock.efficientKhz(wanted, busy ? Rounding.DOWN : Rounding.NEAREST),
                    busy ? clock.policy().maxKhz() : wanted,
                    busy ? BUSY : PROPORTIONAL);
            return sampler.intervalNs * intervals;
        }

        private long alternate(long khz) {
            long mean = khz - khz * bias / 1000;
            int fast = clock.efficientKhz(mean, Rounding.UP);
            int slow = clock.efficientKhz(mean, Rounding.DOWN);
            sampler.set(fast, mean, BIASED);
            if (fast <= slow) {
                return sampler.intervalNs * intervals;
            }
            long fastNs = sampler.intervalNs * (mean - slow) / (fast - slow);
            slowKhz = slow;
            slowNs = sampler.intervalNs - fastNs;
            return fastNs;
        }
    }
}
