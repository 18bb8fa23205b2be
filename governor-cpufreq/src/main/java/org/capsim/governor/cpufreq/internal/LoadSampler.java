package org.capsim.governor.cpufreq.internal;

import java.util.function.LongSupplier;
import org.capsim.api.Option;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.jspecify.annotations.Nullable;

/**
 * Measures the share of time for which the busiest CPU of a policy was not idle. It has no timer: the first news from the
 * scheduler after an interval makes a worker take the next sample, so an idle policy keeps its frequency.
 */
final class LoadSampler {
    static final Option<Long> RATE = Option.number(
                    "sampling_rate",
                    0,
                    0,
                    Integer.MAX_VALUE,
                    "The microseconds between two samples of ondemand and conservative; 0 takes the driver's delay, and two ticks are the least.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/GOVERNOR/sampling_rate");
    static final Option<Long> UP_THRESHOLD = Option.number(
                    "up_threshold",
                    0,
                    0,
                    100,
                    "The load in percent above which ondemand goes to the top and conservative steps up; 0 takes their 95 and 80.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/GOVERNOR/up_threshold");
    static final Option<Long> DOWN_FACTOR = Option.number(
                    "sampling_down_factor",
                    1,
                    1,
                    100_000,
                    "For how many sampling intervals ondemand stays at the top, and conservative waits before it steps down.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/GOVERNOR/sampling_down_factor");
    static final Option<Boolean> IGNORE_NICE = Option.flag(
                    "ignore_nice_load",
                    false,
                    "Makes ondemand and conservative count the time of tasks with a positive nice value as idle.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/GOVERNOR/ignore_nice_load");

    private static final int LEAST_TICKS = 2;

    /**
     * An interrupt reads the clock a little late, and never equally late. So with an interval of whole ticks, the tick that
     * should take the sample often finds that it is not quite time.
     */
    private static final int JITTER_NS = 4000;

    final long intervalNs;

    /** The highest load in percent. After a long sleep, a CPU's load from before it counts once more. */
    int load;

    /** The highest load in percent as it was measured. */
    int measuredLoad;

    /** The fewest intervals that any CPU has slept through, of those that slept for more than two; or 0. */
    long intervalsSlept;

    private final CpuClock clock;
    private final Meter[] meters;
    private final boolean ioIsBusy;
    private final boolean ignoresNice;
    private final Runnable work;

    /** Null while nobody listens. */
    private final @Nullable SampleReasons reasons;

    private RunQueue busiest;
    private long sampledAt = Long.MIN_VALUE / 2;
    private long delayNs;
    private boolean sampling;

    /** The decision is taken in a worker, and returns the time until the next one. */
    LoadSampler(CpuClock clock, boolean ioIsBusy, LongSupplier decision, Explainer why) {
        reasons = why.wanted() ? new SampleReasons(clock, why) : null;
        this.clock = clock;
        this.ioIsBusy = ioIsBusy;
        long rateUs = clock.settings().get(RATE);
        intervalNs = Math.max(
                1000 * (rateUs == 0 ? clock.transitionDelayUs() : rateUs),
                LEAST_TICKS * clock.kernel().tickNs());
        ignoresNice = clock.settings().get(IGNORE_NICE);
        meters = clock.cpus().stream()
                .mapToObj(cpu -> new Meter(clock.kernel().runQueue(cpu)))
                .toArray(Meter[]::new);
        busiest = meters[0].rq;
        work = () -> {
            delayNs = decision.getAsLong();
            sampling = false;
        };
    }

    static int upThreshold(CpuClock clock, int usual) {
        int percent = clock.settings().get(UP_THRESHOLD).intValue();
        return percent == 0 ? usual : percent;
    }

    void limitsChanged() {
        delayNs = 0;
        if (reasons != null) {
            reasons.limitsChanged();
        }
    }

    void utilizationChanged() {
        long now = clock.kernel().now();
        if (sampling || now + JITTER_NS - sampledAt < delayNs) {
            return;
        }
        long reading = now + clock.kernel().random().nextInt(JITTER_NS);
        if (reading - sampledAt >= delayNs) {
            sampling = true;
            sampledAt = reading;
            clock.runInWorker(work);
        }
    }

    /** Works out the loads since the last call, which was meant to be an interval ago. */
    void sample(long meantIntervalNs) {
        load = -1;
        measuredLoad = 0;
        intervalsSlept = 0;
        for (Meter meter : meters) {
            int counted = meter.sample(meantIntervalNs);
            if (counted > load) {
                load = counted;
                busiest = meter.rq;
            }
        }
    }

    /** Sets the operating point that stands for the frequency that the last sample calls for. */
    void set(int khz, long wantedKhz, Rule rule) {
        set(khz, wantedKhz, rule, true);
    }

    /** Does the same for a frequency that need not follow from the load. */
    void set(int khz, long wantedKhz, Rule rule, boolean followsLoad) {
        if (reasons != null) {
            reasons.chose(rule, busiest.cpu(), load, khz, wantedKhz, followsLoad);
        }
        clock.set(khz);
    }

    private final class Meter {
        final RunQueue rq;

        /** The machine has been idle since long before the run. */
        private long readAt = -1_000_000_000;

        private long idleNs = readAt;
        private int earlierLoad;

        Meter(RunQueue rq) {
            this.rq = rq;
        }

        int sample(long meantIntervalNs) {
            long elapsed = clock.kernel().now() - readAt;
            long total = rq.idleTimeNs() - (ioIsBusy ? rq.ioWaitTimeNs() : 0) + (ignoresNice ? rq.niceTimeNs() : 0);
            long idle = Math.max(0, total - idleNs);
            readAt += elapsed;
            idleNs = total;
            int measured = elapsed == 0 ? earlierLoad : (int) (100 * Math.max(0, elapsed - idle) / elapsed);
            measuredLoad = Math.max(measuredLoad, measured);
            boolean sleptLong = idle > 2 * meantIntervalNs;
            if (sleptLong && (intervalsSlept == 0 || idle / meantIntervalNs < intervalsSlept)) {
                intervalsSlept = idle / meantIntervalNs;
            }
            // A task that wakes again will probably need what it needed before, which the long sleep would hide.
            boolean repeats = sleptLong && earlierLoad > 0;
            if (reasons != null) {
                reasons.sampled(rq.cpu(), repeats);
            }
            int counted = repeats ? earlierLoad : measured;
            earlierLoad = repeats ? 0 : measured;
            return counted;
        }
    }
}
