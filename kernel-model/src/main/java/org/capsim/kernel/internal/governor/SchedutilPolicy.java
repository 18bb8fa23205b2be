package org.capsim.kernel.internal.governor;

import java.util.Arrays;
import org.capsim.api.Capacity;
import org.capsim.api.Settings;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.kernel.internal.core.SpeedRule;
import org.capsim.kernel.internal.reasons.KernelExplainer;
import org.jspecify.annotations.Nullable;

/** schedutil's state for one clock: {@code struct sugov_policy}. */
final class SchedutilPolicy {
    private final CpuClock clock;
    private final Kernel kernel;
    private final long rateLimitNs;
    private final RunQueue[] cpus;
    private final int maxKhz;
    private final boolean uniform;

    /** Null while nobody listens. */
    private final @Nullable SchedutilReasons reasons;

    /** By CPU number, the floor, or else the reservation, that went into the last decision. */
    private final int[] knownFloors;

    private final boolean remembersFloor;
    /** By CPU number; null until a task wakes there from I/O. */
    private final @Nullable IoBoost[] boosts;

    /** The performance that the last decision needed, and the frequency for it under the present limits. */
    private int lastNeeded = -1;

    private int khz;
    private long quietUntil;
    private boolean urgent;
    private long lastIdleCount = -1;

    SchedutilPolicy(CpuClock clock, KernelExplainer why) {
        this.clock = clock;
        Settings settings = clock.settings();
        long rateLimitUs = settings.get(Schedutil.RATE_LIMIT);
        rateLimitNs = 1000 * (rateLimitUs < 0 ? clock.transitionDelayUs() : rateLimitUs);
        kernel = clock.kernel();
        remembersFloor = settings.get(SpeedRule.DL_BANDWIDTH).equals("floor");
        cpus = clock.cpus().stream().mapToObj(kernel::runQueue).toArray(RunQueue[]::new);
        reasons = why.wanted() ? new SchedutilReasons(clock, cpus, why) : null;
        maxKhz = clock.policy().maxKhz();
        uniform = Arrays.stream(cpus).allMatch(rq -> rq.capacity() == cpus[0].capacity());
        knownFloors = new int[cpus[cpus.length - 1].cpu() + 1];
        boosts = new IoBoost[knownFloors.length];
    }

    void limitsChanged() {
        urgent = true;
        lastNeeded = -1;
        if (reasons != null) {
            reasons.limitsChanged();
        }
    }

    void utilizationChanged(RunQueue trigger, boolean ioWaitEnded) {
        long now = kernel.now();
        if (ioWaitEnded && boosts[trigger.cpu()] == null) {
            boosts[trigger.cpu()] = new IoBoost(kernel.tickNs());
        }
        IoBoost ownBoost = boosts[trigger.cpu()];
        if (ownBoost != null) {
            ownBoost.update(now, ioWaitEnded);
        }
        // A reservation is a promise, so more of it does not wait for the rate limit.
        boolean forced = urgent || trigger.reservedCapacity() > knownFloors[trigger.cpu()];
        if (!forced && now < quietUntil) {
            explainKept(SchedutilReasons.RATE_LIMIT);
            return;
        }
        urgent = false;
        int needed = -1;
        for (RunQueue rq : cpus) {
            knownFloors[rq.cpu()] = remembersFloor ? rq.performanceFloor() : rq.reservedCapacity();
            IoBoost ioBoost = boosts[rq.cpu()];
            int boost = ioBoost == null ? 0 : ioBoost.spend(now, rq.capacity());
            needed =
                    Math.max(needed, rq.performanceFor(rq.frequencyUtilization(), rq.clampMin(), rq.clampMax(), boost));
            if (reasons != null) {
                reasons.boosted(rq.cpu(), boost);
            }
        }
        if (needed != lastNeeded || !uniform) {
            lastNeeded = needed;
            khz = clock.efficientKhz((long) maxKhz * needed / trigger.capacity());
        }
        boolean holds = cpus.length == 1 && staysBusy(trigger) && khz < clock.khz() && !forced;
        if (khz != clock.khz() && !holds) {
            quietUntil = now + rateLimitNs;
            if (reasons != null) {
                reasons.changing();
            }
            clock.set(khz);
        } else {
            explainKept(holds ? SchedutilReasons.STAYS_BUSY : SchedutilReasons.NOT_ASKED);
        }
    }

    private void explainKept(ClockReasons.Delay ifItLags) {
        if (reasons != null) {
            reasons.kept(ifItLags);
        }
    }

    /** A CPU with a clock of its own is not slowed down unless it has been idle, or is capped: {@code sugov_hold_freq}. */
    private boolean staysBusy(RunQueue rq) {
        int utilization = Math.min(Math.max(rq.pelt().utilization(), rq.pelt().estimate()), rq.capacity());
        if (rq.clampMax() < Capacity.SCALE && utilization + rq.otherUtilization() >= rq.clampMax()) {
            return false;
        }
        boolean busy = rq.idleCount() == lastIdleCount;
        lastIdleCount = rq.idleCount();
        return busy;
    }
}
