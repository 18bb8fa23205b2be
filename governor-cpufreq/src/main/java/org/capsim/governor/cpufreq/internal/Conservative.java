package org.capsim.governor.cpufreq.internal;

import jakarta.inject.Inject;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.CpuClock.Rounding;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.cpufreq.PerClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;

/** Samples the load, and takes one step up or down when it is outside two thresholds: {@code cpufreq_conservative.c}. */
final class Conservative implements Governor {
    static final Option<Long> DOWN_THRESHOLD = Option.number(
                    "down_threshold", 20, 1, 99, "The load in percent below which conservative steps down.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/conservative/down_threshold");
    static final Option<Long> STEP = Option.number(
                    "freq_step",
                    5,
                    0,
                    100,
                    "conservative's step, in percent of the highest frequency allowed; 0 holds the frequency.")
            .per(Option.Scope.CLOCK)
            .inLinux("/sys/devices/system/cpu/cpufreq/conservative/freq_step");

    private static final int USUAL_THRESHOLD = 80;
    private static final int MOST_DOWN_FACTOR = 10;
    private static final Rule UP = Rule.frequency(
            "conservative-up",
            "cs_dbs_update",
            "A CPU of the cluster was busy for more than up_threshold of the last sample, so conservative takes a step up.");
    private static final Rule DOWN = Rule.frequency(
            "conservative-down",
            "cs_dbs_update",
            "Every CPU of the cluster was busy for less than down_threshold of the last sample, so conservative steps down.");

    private static final Rule HOLD = Rule.frequency(
            "conservative-hold",
            "cs_dbs_update",
            "The load of the busiest CPU was between the two thresholds, so conservative keeps the frequency.");

    private final PerClock<Policy> policies;

    @Inject
    Conservative(Explainer why) {
        policies = new PerClock<>(clock -> new Policy(clock, why));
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
        private final int upThreshold;
        private final long downThreshold;
        private final long downFactor;
        private final long stepPercent;

        /** The steps add up here, between the operating points. */
        private long wantedKhz;

        private int samplesSinceStep;

        Policy(CpuClock clock, Explainer why) {
            this.clock = clock;
            upThreshold = LoadSampler.upThreshold(clock, USUAL_THRESHOLD);
            downThreshold = clock.settings().get(DOWN_THRESHOLD);
            downFactor = clock.settings().get(LoadSampler.DOWN_FACTOR);
            stepPercent = clock.settings().get(STEP);
            if (downThreshold >= upThreshold) {
                throw new InputException("setting down_threshold (" + downThreshold + ") is not below up_threshold ("
                        + upThreshold + "), which Linux refuses; lower the one or raise the other");
            }
            if (downFactor > MOST_DOWN_FACTOR) {
                throw new InputException("setting sampling_down_factor cannot be " + downFactor
                        + " under conservative; give 1 to " + MOST_DOWN_FACTOR);
            }
            sampler = new LoadSampler(clock, false, this::decide, why);
        }

        private long decide() {
            sampler.sample(sampler.intervalNs);
            if (wantedKhz < clock.floorKhz() || wantedKhz > clock.limitKhz()) {
                wantedKhz = clock.khz();
            }
            long step = stepPercent * clock.limitKhz() / 100;
            // The steps down that were missed while nothing asked for a sample.
            long from = sampler.measuredLoad < downThreshold
                    ? Math.max(clock.floorKhz(), wantedKhz - sampler.intervalsSlept * step)
                    : wantedKhz;
            if (sampler.load > upThreshold) {
                samplesSinceStep = 0;
                moveTo(from + step, Rounding.DOWN, UP);
            } else if (++samplesSinceStep >= downFactor) {
                samplesSinceStep = 0;
                if (sampler.load < downThreshold) {
                    moveTo(from - step, Rounding.UP, DOWN);
                }
            }
            if (sampler.load >= downThreshold && sampler.load <= upThreshold) {
                sampler.set(clock.khz(), clock.khz(), HOLD);
            }
            return sampler.intervalNs;
        }

        private void moveTo(long khz, Rounding rounding, Rule rule) {
            wantedKhz = rule.equals(UP) ? Math.min(khz, clock.limitKhz()) : Math.max(khz, clock.floorKhz());
            sampler.set(clock.efficientKhz(wantedKhz, rounding), khz, rule, rule.equals(UP));
        }
    }
}
