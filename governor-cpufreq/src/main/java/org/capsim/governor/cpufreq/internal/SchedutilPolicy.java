package org.capsim.governor.cpufreq.internal;

import java.util.Arrays;
import org.capsim.api.Capacity;
import org.capsim.api.Settings;
import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.RateLimit;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;
import org.jspecify.annotations.Nullable;

/** schedutil's state for one clock: {@code struct sugov_policy}. */
final class SchedutilPolicy {
    private final CpuClock clock;
    private final Kernel kernel;
    private final LoadSignal signal;
    private final RateLimit limit;
    private final long rateLimitNs;
    private final Member[] members;
    /** By CPU number. */
    private final Member[] byCpu;

    private final int maxKhz;
    private final boolean uniform;

    /** Null while nobody listens. */
    private final @Nullable SchedutilReasons reasons;

    private final boolean remembersFloor;

    /** By the performance that is needed, the frequency for it under the present limits, or 0 until that is looked up. */
    private final int[] knownKhz;

    private long changedAt = Long.MIN_VALUE / 2;
    private boolean urgent;
    private long lastIdleCount = -1;

    SchedutilPolicy(CpuClock clock, LoadSignal signal, RateLimit limit, Explainer why) {
        this.limit = limit;
        this.signal = signal;
        this.clock = clock;
        Settings settings = clock.settings();
        rateLimitNs = limit.quietNs();
        kernel = clock.kernel();
        remembersFloor = settings.get(Tunables.DL_BANDWIDTH).equals("floor");
        RunQueue[] cpus = clock.cpus().stream().mapToObj(kernel::runQueue).toArray(RunQueue[]::new);
        reasons = why.wanted() ? new SchedutilReasons(clock, cpus, signal, why) : null;
        maxKhz = clock.policy().maxKhz();
        uniform = Arrays.stream(cpus).allMatch(rq -> rq.capacity() == cpus[0].capacity());
        members = Arrays.stream(cpus).map(Member::new).toArray(Member[]::new);
        byCpu = new Member[cpus[cpus.length - 1].cpu() + 1];
        for (Member member : members) {
            byCpu[member.rq.cpu()] = member;
        }
        knownKhz = new int[cpus[0].capacity() + 1];
    }

    void limitsChanged() {
        urgent = true;
        Arrays.fill(knownKhz, 0);
        if (reasons != null) {
            reasons.limitsChanged();
        }
    }

    void utilizationChanged(RunQueue trigger, boolean ioWaitEnded) {
        long now = kernel.now();
        Member own = byCpu[trigger.cpu()];
        if (ioWaitEnded && own.boost == null) {
            own.boost = new IoBoost(kernel.tickNs());
        }
        if (own.boost != null) {
            own.boost.update(now, ioWaitEnded);
        }
        // A reservation is a promise, so more of it does not wait for the rate limit.
        boolean forced = urgent || trigger.reservedCapacity() > own.knownFloor;
        if (forced || now - changedAt >= rateLimitNs) {
            decide(trigger, forced);
        } else {
            explainKept(SchedutilReasons.RATE_LIMIT);
        }
    }

    private void decide(RunQueue trigger, boolean forced) {
        urgent = false;
        int needed = -1;
        for (Member member : members) {
            needed = Math.max(needed, ask(member));
        }
        int khz = khzFor(needed, trigger.capacity());
        boolean holds = members.length == 1 && staysBusy(trigger) && khz < clock.khz() && !forced;
        ClockReasons.Delay delay = holds
                ? SchedutilReasons.STAYS_BUSY
                : forced || khz == clock.khz() ? null : limit.holds(clock.khz(), khz, kernel.now() - changedAt);
        if (khz != clock.khz() && delay == null) {
            changedAt = kernel.now();
            if (reasons != null) {
                reasons.changing();
            }
            clock.set(khz);
        } else {
            explainKept(delay == null ? SchedutilReasons.NOT_ASKED : delay);
        }
    }

    private int ask(Member member) {
        RunQueue rq = member.rq;
        member.knownFloor = remembersFloor ? rq.performanceFloor() : rq.reservedCapacity();
        return member.boost == null
                ? rq.performanceFor(rq.frequencyUtilization())
                : rq.performanceFor(rq.frequencyUtilization(), rq.clampMin(), rq.clampMax(), spend(member.boost, rq));
    }

    private int spend(IoBoost ioBoost, RunQueue rq) {
        int boost = ioBoost.spend(kernel.now(), rq.capacity());
        if (reasons != null) {
            reasons.boosted(rq.cpu(), boost);
        }
        return boost;
    }

    private int khzFor(int needed, int capacity) {
        if (!uniform) {
            return clock.efficientKhz((long) maxKhz * needed / capacity);
        }
        int performance = Math.min(needed, capacity);
        if (knownKhz[performance] == 0) {
            knownKhz[performance] = clock.efficientKhz((long) maxKhz * performance / capacity);
        }
        return knownKhz[performance];
    }

    private void explainKept(ClockReasons.Delay ifItLags) {
        if (reasons != null) {
            reasons.kept(ifItLags);
        }
    }

    /** A CPU with a clock of its own is not slowed down unless it has been idle, or is capped: {@code sugov_hold_freq}. */
    private boolean staysBusy(RunQueue rq) {

        if (rq.clampMax() < Capacity.SCALE && signal.utilization(rq) + signal.otherUtilization(rq) >= rq.clampMax()) {
            return false;
        }
        boolean busy = rq.idleCount() == lastIdleCount;
        lastIdleCount = rq.idleCount();
        return busy;
    }

    /** One CPU of the clock: {@code struct sugov_cpu}. */
    private static final class Member {
        final RunQueue rq;
        /** The floor, or else the reservation, that went into the last decision. */
        int knownFloor;
        /** Null until a task wakes here from I/O. */
        @Nullable
        IoBoost boost;

        Member(RunQueue rq) {
            this.rq = rq;
        }
    }
}
