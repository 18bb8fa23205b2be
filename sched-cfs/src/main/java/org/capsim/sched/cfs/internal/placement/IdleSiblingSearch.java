package org.capsim.sched.cfs.internal.placement;

import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.FairTask;
import org.capsim.sched.cfs.internal.state.Fit;

/** Looks for an idle CPU that a waking task fits, starting with the likeliest: {@code select_idle_sibling}. */
final class IdleSiblingSearch {
    private static final Rule PREVIOUS = rule("previous-idle", "The task's previous CPU is idle, and big enough.");
    private static final Rule WAKER = rule("waker-idle", "The waker's CPU is idle, and big enough.");
    private static final Rule RECENT =
            rule("recent-idle", "A CPU that the task used lately is idle, big enough and shares the cache.");
    private static final Rule NONE_IDLE =
            rule("none-idle", "No idle CPU was found, so the task waits on its previous CPU or on its waker's.");
    private static final Rule FIRST_FIT = Rule.placement(
            "capacity-fit", "select_idle_capacity", "This is the first idle CPU whose capacity fits the task.");
    private static final Rule BEST_IDLE = Rule.placement(
            "biggest-idle", "select_idle_capacity", "No idle CPU fits the task, so it takes the biggest idle one.");
    private static final Rule SHARED_CACHE = Rule.placement(
            "idle-in-cache",
            "select_idle_cpu",
            "This idle CPU shares a cache with the task's previous CPU or its waker's.");

    private final FairState state;
    private final Domains domains;
    private final Explainer why;
    private final CacheScan cacheScan;

    IdleSiblingSearch(FairState state, Domains domains, Explainer why) {
        this.state = state;
        this.domains = domains;
        this.why = why;
        cacheScan = new CacheScan(state, domains);
    }

    private static Rule rule(String name, String reason) {
        return Rule.placement(name, "select_idle_sibling", reason);
    }

    int select(Task task, int target) {
        if (state.asymmetric) {
            task.pelt().catchUp();
        }
        int previous = task.cpu();
        if (suits(task, target)) {
            return why.decided(target == previous ? PREVIOUS : WAKER, task, target);
        }
        if (previous != target && domains.shareCache(previous, target) && suits(task, previous)) {
            return why.decided(PREVIOUS, task, previous);
        }
        FairTask entry = state.entry(task);
        int recent = entry.recentCpu;
        entry.recentCpu = previous;
        if (recent != previous
                && recent != target
                && domains.shareCache(recent, target)
                && task.affinity().contains(recent)
                && suits(task, recent)) {
            return why.decided(RECENT, task, recent);
        }
        // Capacity matters more than cache, so an asymmetric partition is searched as a whole.
        Domain everyCapacity = domains.withEveryCapacity(target);
        if (everyCapacity != null) {
            return byCapacity(task, everyCapacity.cpus, target);
        }
        int idle = cacheScan.find(task, target);
        return idle >= 0 ? why.decided(SHARED_CACHE, task, idle) : why.decided(NONE_IDLE, task, target);
    }

    private boolean suits(Task task, int cpu) {
        FairQueue queue = state.queue(cpu);
        note(task, queue);
        return queue.isAvailable() && (!state.asymmetric || queue.fit(task) == Fit.FITS);
    }

    private int byCapacity(Task task, CpuSet cpus, int target) {
        int best = -1;
        long bestScore = 0;
        int start = cpus.indexFrom(target);
        for (int i = start; i < start + cpus.size(); i++) {
            FairQueue queue = state.queue(cpus.get(i < cpus.size() ? i : i - cpus.size()));
            if (!task.affinity().contains(queue.cpu)) {
                continue;
            }
            note(task, queue);
            if (!queue.isAvailable()) {
                continue;
            }
            Fit fit = queue.fit(task);
            if (fit == Fit.FITS) {
                return why.decided(FIRST_FIT, task, queue.cpu);
            }
            // A CPU that only misses the clamp beats any that is too small.
            long score = fit == Fit.BELOW_CLAMP ? Capacity.SCALE + queue.rq.cappedCapacity() : queue.capacity();
            if (score > bestScore) {
                best = queue.cpu;
                bestScore = score;
            }
        }
        return best >= 0 ? why.decided(BEST_IDLE, task, best) : why.decided(NONE_IDLE, task, target);
    }

    private void note(Task task, FairQueue queue) {
        if (why.wanted()) {
            String idle = state.asymmetric ? "idle, " + queue.fit(task).words() : "idle";
            why.candidate(queue.cpu, queue.isAvailable() ? idle : "busy");
            why.figure(queue.cpu, "capacity", queue.capacity());
        }
    }
}
