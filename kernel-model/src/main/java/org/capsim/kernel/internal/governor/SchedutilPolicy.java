package org.capsim.kernel.internal.governor;

import org.capsim.api.Capacity;
import org.capsim.api.Settings;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.kernel.internal.core.SpeedRule;

/** schedutil's state for one clock: {@code struct sugov_policy}. */
final class SchedutilPolicy {
    private final CpuClock clock;
    private final Kernel kernel;
    private final long rateLimitNs;
    private final SchedutilReasons reasons;
    private final RunQueue[] cpus;
    private final int maxKhz;

    /** By CPU number, the floor, or else the reservation, that went into the last decision. */
    private final int[] knownFloors;

    private final boolean remembersFloor;
    private long quietUntil;
    private boolean urgent;
    private long lastIdleCount = -1;

    SchedutilPolicy(CpuClock clock, long rateLimitNs, Settings settings, Explainer why) {
        this.clock = clock;
        this.rateLimitNs = rateLimitNs;
        kernel = clock.kernel();
        reasons = new SchedutilReasons(clock, settings, why);
        remembersFloor = settings.get(SpeedRule.DL_BANDWIDTH).equals("floor");
        cpus = clock.cpus().stream().mapToObj(kernel::runQueue).toArray(RunQueue[]::new);
        maxKhz = clock.policy().maxKhz();
        knownFloors = new int[cpus[cpus.length - 1].cpu() + 1];
    }

    void limitsChanged() {
        urgent = true;
        if (clock.khz() > clock.limitKhz()) {
            reasons.explain(cpus[0], maxKhz, clock.limitKhz());
        }
    }

    void utilizationChanged(RunQueue trigger) {
        // A reservation is a promise, so more of it does not wait for the rate limit.
        boolean forced = urgent || trigger.reservedCapacity() > knownFloors[trigger.cpu()];
        long now = kernel.now();
        if (!forced && now < quietUntil) {
            return;
        }
        urgent = false;
        RunQueue neediest = trigger;
        int needed = -1;
        for (RunQueue rq : cpus) {
            knownFloors[rq.cpu()] = remembersFloor ? rq.performanceFloor() : rq.reservedCapacity();
            int performance = rq.performanceFor(rq.frequencyUtilization(), rq.clampMin(), rq.clampMax(), 0);
            if (performance > needed) {
                needed = performance;
                neediest = rq;
            }
        }
        long wantedKhz = (long) maxKhz * needed / trigger.capacity();
        int khz = clock.efficientKhz(wantedKhz);
        boolean holds = cpus.length == 1 && staysBusy(trigger) && khz < clock.khz() && !forced;
        if (khz != clock.khz() && !holds) {
            quietUntil = now + rateLimitNs;
            reasons.explain(neediest, wantedKhz, khz);
            clock.set(khz);
        } else if (!holds) {
            reasons.explainIfNew(neediest, wantedKhz);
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
