package org.capsim.sched.rt.internal;

import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Stops a CPU's real-time tasks once they have used {@code sched_rt_runtime_us} of a period, whether or not anything
 * else wants the CPU: {@code sched_rt_runtime_exceeded}. Deadline tasks use up the same allowance.
 */
final class Throttling {
    private static final Rule EXCEEDED = Rule.throttle(
            "rt-throttling",
            "sched_rt_runtime_exceeded",
            "Real-time and deadline tasks have used sched_rt_runtime_us on this CPU, so real-time ones wait for the next period.");

    private final Kernel kernel;
    private final Explainer why;
    private final ClassPlace place;
    private final RtQueue[] queues;
    private final long runtimeNs;
    private final long periodNs;
    private final Timer period;

    /** By CPU, the time used of the allowance, and how much of the higher classes' time that includes. */
    private final long[] used;

    private final long[] countedAbove;
    private long periodEnd;
    private String className = "";

    private Throttling(
            Kernel kernel, Explainer why, ClassPlace place, RtQueue[] queues, long runtimeNs, long periodNs) {
        this.kernel = kernel;
        this.why = why;
        this.place = place;
        this.queues = queues;
        this.runtimeNs = runtimeNs;
        this.periodNs = periodNs;
        used = new long[queues.length];
        countedAbove = new long[queues.length];
        period = kernel.newTimer(this::endPeriod);
    }

    /** Returns null if the kernel does not throttle, or the settings leave nothing to stop. */
    static @Nullable Throttling of(
            Settings settings, Kernel kernel, Explainer why, ClassPlace place, RtQueue[] queues) {
        if (!settings.get(Tunables.RT_PROTECTION).equals("throttling")) {
            return null;
        }
        long runtime = settings.get(Tunables.RT_RUNTIME);
        long period = settings.get(Tunables.RT_PERIOD);
        return runtime <= 0 || runtime >= period
                ? null
                : new Throttling(kernel, why, place, queues, runtime * 1000, period * 1000);
    }

    /** The periods, which all CPUs share, count from the first real-time task after a pause. */
    void taskQueued() {
        if (!period.isPending()) {
            for (RtQueue queue : queues) {
                countedAbove[queue.rq.cpu()] = place.timeAbove(queue.rq);
            }
            startPeriod();
        }
    }

    private void startPeriod() {
        periodEnd = kernel.now() + periodNs;
        period.start(periodEnd);
    }

    void charge(RtQueue queue, Task task, long nanos) {
        if (use(queue, nanos) > runtimeNs && !queue.throttled) {
            className = task.className();
            why.figure("runtime_us", runtimeNs / 1000);
            why.figure("wait_us", (periodEnd - kernel.now()) / 1000);
            why.decided(EXCEEDED, task, queue.rq.cpu());
            setThrottled(queue, true);
        }
    }

    private long use(RtQueue queue, long nanos) {
        int cpu = queue.rq.cpu();
        long above = place.timeAbove(queue.rq);
        used[cpu] += nanos + above - countedAbove[cpu];
        countedAbove[cpu] = above;
        return used[cpu];
    }

    /** An overrun is carried into the next period. */
    private void endPeriod() {
        boolean needed = false;
        for (RtQueue queue : queues) {
            long left = Math.max(0, use(queue, 0) - runtimeNs);
            used[queue.rq.cpu()] = left;
            if (queue.throttled && left < runtimeNs) {
                setThrottled(queue, false);
            }
            needed |= left > 0 || !queue.tasks.isEmpty();
        }
        if (needed) {
            startPeriod();
        }
    }

    private void setThrottled(RtQueue queue, boolean throttled) {
        queue.throttled = throttled;
        kernel.observers().classThrottleChanged(kernel.now(), queue.rq.cpu(), className, null, throttled);
        place.adjustRunnable(queue.rq, throttled ? -queue.tasks.size() : queue.tasks.size());
        queue.requestSpeed(kernel);
        queue.rq.reschedule();
    }
}
