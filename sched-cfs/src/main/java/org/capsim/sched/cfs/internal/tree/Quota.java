package org.capsim.sched.cfs.internal.tree;

import java.util.ArrayDeque;
import org.capsim.api.CpuQuota;
import org.capsim.api.Option;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.Timer;

/**
 * The CPU time that a cgroup may use in each period: {@code struct cfs_bandwidth}. Each CPU takes it from the pool in
 * slices, and stops the group when it gets no more. As time is charged only at ticks and switches, a group can overrun,
 * and then pays that back.
 */
final class Quota {
    static final Option<Long> SLICE = Option.number(
                    "sched_cfs_bandwidth_slice_us",
                    5000,
                    1,
                    Integer.MAX_VALUE,
                    "How much of a cgroup's quota a CPU takes at a time.")
            .inLinux("/proc/sys/kernel/sched_cfs_bandwidth_slice_us");

    private static final Rule EXHAUSTED = Rule.throttle(
            "cgroup-quota",
            "throttle_cfs_rq",
            "The task's cgroup, or one above it, has used up its cpu.max, and waits for its next period.");

    /** What a CPU keeps when the group's last task there goes to sleep. */
    private static final long KEPT_NS = 1_000_000;

    /** Returned time is handed out after this delay, so that several returns are handed out together. */
    private static final long HAND_OUT_DELAY_NS = 5_000_000;

    /** With less of the period left than this, throttled CPUs might as well wait for the next. */
    private static final long LEAST_REST_NS = 2_000_000;

    private final String path;
    private final Kernel kernel;
    private final Explainer why;
    private final Throttle throttle;
    private final long quotaNs;
    private final long periodNs;
    private final long burstNs;
    private final long sliceNs;
    private final Timer period;
    private final Timer handOut;
    private final ArrayDeque<GroupEntity> throttled = new ArrayDeque<>();
    private long poolNs;
    private long poolAtRefillNs;
    private long periodEnd;
    private boolean usedThisPeriod;

    Quota(String path, CpuQuota terms, long sliceNs, Kernel kernel, Explainer why, Throttle throttle) {
        this.path = path;
        this.kernel = kernel;
        this.why = why;
        this.throttle = throttle;
        this.sliceNs = sliceNs;
        quotaNs = terms.quotaUs() * 1000;
        periodNs = terms.periodUs() * 1000;
        burstNs = terms.burstUs() * 1000;
        // Each write of the group's files adds a quota, so it starts with its burst saved up.
        poolNs = quotaNs + burstNs;
        poolAtRefillNs = poolNs;
        // Periods begin at a point that has nothing to do with the workload.
        periodEnd = kernel.random().nextLong(periodNs);
        period = kernel.newTimer(this::endPeriod);
        handOut = kernel.newTimer(this::handOutReturnedTime);
    }

    /** Accounts running time, and says whether the group must stop on that CPU. */
    boolean charge(GroupEntity group, long nanos) {
        group.runtimeLeftNs -= nanos;
        return group.runtimeLeftNs <= 0 && !group.outOfQuota && !topUp(group, sliceNs);
    }

    /** A group that is about to be queued needs time in hand. */
    void admit(GroupEntity group) {
        if (charge(group, 0)) {
            throttle(group);
        }
    }

    /** Stops a group that has no time left on its CPU. */
    void enforce(GroupEntity group) {
        if (group.runtimeLeftNs <= 0 && !group.outOfQuota && !topUp(group, 1)) {
            throttle(group);
        }
    }

    private boolean topUp(GroupEntity group, long targetNs) {
        if (!period.isPending()) {
            startPeriod();
        }
        usedThisPeriod |= poolNs > 0;
        return give(group, targetNs);
    }

    private boolean give(GroupEntity group, long targetNs) {
        long amount = Math.min(poolNs, targetNs - group.runtimeLeftNs);
        poolNs -= amount;
        group.runtimeLeftNs += amount;
        return group.runtimeLeftNs > 0;
    }

    /** A group has no task left on a CPU, which returns the time that it holds. */
    void takeBack(GroupEntity group) {
        if (group.runtimeLeftNs <= KEPT_NS) {
            return;
        }
        poolNs += group.runtimeLeftNs - KEPT_NS;
        group.runtimeLeftNs = KEPT_NS;
        if (!throttled.isEmpty() && !handOut.isPending() && isWorthHandingOut(HAND_OUT_DELAY_NS)) {
            handOut.start(kernel.now() + HAND_OUT_DELAY_NS);
        }
    }

    private boolean isWorthHandingOut(long inNs) {
        return poolNs > sliceNs && periodEnd - kernel.now() >= inNs + LEAST_REST_NS;
    }

    private void handOutReturnedTime() {
        if (isWorthHandingOut(0)) {
            releaseThrottled();
        }
    }

    private void startPeriod() {
        if (periodEnd <= kernel.now()) {
            periodEnd += ((kernel.now() - periodEnd) / periodNs + 1) * periodNs;
        }
        period.start(periodEnd);
    }

    /** The timer stops after a whole period without use, and such periods are not counted. */
    private void endPeriod() {
        boolean anyThrottled = !throttled.isEmpty();
        kernel.observers().quotaPeriodEnded(kernel.now(), path, anyThrottled);
        long beyondQuotaNs = poolAtRefillNs - poolNs - quotaNs;
        if (beyondQuotaNs > 0) {
            kernel.observers().quotaBurst(kernel.now(), path, beyondQuotaNs);
        }
        poolNs = Math.min(poolNs + quotaNs, quotaNs + burstNs);
        poolAtRefillNs = poolNs;
        if (usedThisPeriod || anyThrottled) {
            startPeriod();
        }
        usedThisPeriod = anyThrottled;
        releaseThrottled();
    }

    /** Each CPU, in the order in which they were stopped, gets just enough to pay its debt and go on. */
    private void releaseThrottled() {
        while (!throttled.isEmpty() && give(throttled.element(), 1)) {
            unthrottle(throttled.remove());
        }
    }

    private void throttle(GroupEntity group) {
        group.outOfQuota = true;
        throttled.add(group);
        if (why.wanted()) {
            explain(group);
        }
        throttle.stop(group);
    }

    private void explain(GroupEntity group) {
        Task current = group.members.running == null ? null : group.level.rq.current();
        why.figure("quota_us", quotaNs / 1000);
        why.figure("period_us", periodNs / 1000);
        why.figure("wait_us", (periodEnd - kernel.now()) / 1000);
        why.cause(new Cause(Cause.Kind.QUOTA, null, "cgroup " + path, quotaNs / 1000));
        why.decided(EXHAUSTED, current, group.level.rq.cpu());
    }

    private void unthrottle(GroupEntity group) {
        RunQueue rq = group.level.rq;
        rq.chargeCurrent();
        group.outOfQuota = false;
        group.reportThrottled(false);
        throttle.resume(group);
        // As in Linux, the group preempts nothing, and only ends idleness.
        if (rq.current() == null && rq.runnable() > 0) {
            rq.reschedule();
        }
    }
}
