package org.capsim.sched.pixel.internal;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.ForwardingGovernor;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.cpufreq.RateLimit;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Clusters;
import org.jspecify.annotations.Nullable;

/** Google's governor. It is schedutil with a wait before each drop, which is the shorter the deeper the drop is. */
final class SchedPixel extends ForwardingGovernor implements SchedulerHooks {
    private static final String FOLDER = "cpufreq/policyN/sched_pixel/";
    private static final Option<Long> UP = tunable(
            "up_rate_limit_us",
            500,
            0,
            10_000_000,
            "The least time from a change of frequency to a rise under sched_pixel.");
    private static final Option<Long> DOWN = tunable(
            "down_rate_limit_us",
            -1,
            -1,
            10_000_000,
            "The time from a change of frequency to the slightest drop under sched_pixel; -1 takes 5000 on the little cluster and 20000 on the others.");
    private static final Option<Long> POWER = tunable(
            "down_rate_limit_scale_pow",
            -1,
            -1,
            10,
            "That time is multiplied by the new frequency over the old, to this power; -1 takes 2 on the little cluster and 1 on the others.");
    static final List<Option<?>> OPTIONS = List.of(UP, DOWN, POWER);

    private static final ClockReasons.Delay RISING = delay(
            "up-rate-limit", "sched_pixel would rise, but its last change was less than up_rate_limit_us ago.", UP);
    private static final ClockReasons.Delay FALLING = delay(
            "down-rate-limit",
            "sched_pixel would slow down, but waits for a part of down_rate_limit_us after its last change.",
            DOWN);

    private boolean follows;
    private boolean queuesBoostedTask;

    @Inject
    SchedPixel(@Named("schedutil") Governor schedutil) {
        super(schedutil.withRateLimits(SchedPixel::limitsOf));
    }

    private static Option<Long> tunable(String name, long value, long least, long most, String description) {
        return Option.number(name, value, least, most, description)
                .per(Option.Scope.CLOCK)
                .inLinux(FOLDER + name);
    }

    private static ClockReasons.Delay delay(String name, String reason, Option<Long> tunable) {
        return new ClockReasons.Delay(Rule.frequency(name, "sugov_up_down_rate_limit", reason), tunable.name());
    }

    private static RateLimit limitsOf(CpuClock clock) {
        Settings settings = clock.settings();
        boolean little = new Clusters(clock.kernel().topology()).of(clock.cpus().get(0)) == 0;
        long downUs = settings.get(DOWN) >= 0 ? settings.get(DOWN) : little ? 5000 : 20_000;
        return new Limits(
                1000 * settings.get(UP),
                1000 * downUs,
                settings.get(POWER) >= 0 ? settings.get(POWER) : little ? 2 : 1);
    }

    @Override
    public void limitsChanged(CpuClock clock) {
        if (!follows) {
            follows = true;
            clock.kernel().addHooks(this);
        }
        super.limitsChanged(clock);
    }

    @Override
    public void enqueuing(RunQueue rq, Task task, Arrival arrival) {
        queuesBoostedTask = task.clampMin() > 0;
    }

    /** Only a task with a uclamp.min earns the boost that follows I/O. */
    @Override
    public void ioWaitEnded(CpuClock clock, RunQueue rq) {
        if (queuesBoostedTask) {
            super.ioWaitEnded(clock, rq);
        }
    }

    private record Limits(long upNs, long downNs, long power) implements RateLimit {
        @Override
        public long quietNs() {
            return Math.min(upNs, downNs);
        }

        @Override
        public ClockReasons.@Nullable Delay holds(int fromKhz, int toKhz, long sinceChangeNs) {
            if (toKhz > fromKhz) {
                return sinceChangeNs < upNs ? RISING : null;
            }
            return sinceChangeNs < downNs * StrictMath.pow((double) toKhz / fromKhz, (double) power) ? FALLING : null;
        }
    }
}
