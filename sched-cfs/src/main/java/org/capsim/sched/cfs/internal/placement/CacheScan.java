package org.capsim.sched.cfs.internal.placement;

import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.CacheGroup;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;

/** Scans the CPUs of one cache for an idle core, or else an idle thread: {@code select_idle_cpu}. */
final class CacheScan {
    static final Option<Boolean> SIS_UTIL = Option.flag(
                    "SIS_UTIL", true, "Shortens the scan for an idle CPU as the cache's CPUs fill up.")
            .inLinux("/sys/kernel/debug/sched/features");

    private final FairState state;
    private final Domains domains;

    private final boolean limited;
    private final boolean clusterFirst;

    // The scan in progress.
    private int looksLeft;
    private int idleThread;

    CacheScan(FairState state, Domains domains, Settings settings, boolean clusterFirst) {
        this.clusterFirst = clusterFirst;
        limited = settings.get(SIS_UTIL);
        this.state = state;
        this.domains = domains;
    }

    /** Returns an available CPU, or -1. */
    int find(Task task, int target) {
        CacheGroup cache = domains.cache(target);
        if (cache.cpus.size() == 1) {
            return -1;
        }
        boolean wantsCore = domains.smt && cache.hasIdleCore;
        if (domains.smt && !wantsCore && domains.shareCache(task.cpu(), target)) {
            int sibling = availableSibling(task, cache);
            if (sibling >= 0) {
                return sibling;
            }
        }
        return limited && cache.scanDepth == 0 ? -1 : scan(task, cache, target, wantsCore);
    }

    private int availableSibling(Task task, CacheGroup cache) {
        CpuSet core = domains.core(task.cpu());
        for (int i = 0; i < core.size(); i++) {
            int cpu = core.get(i);
            if (cpu != task.cpu()
                    && task.affinity().contains(cpu)
                    && cache.cpus.contains(cpu)
                    && state.isAvailable(cpu)) {
                return cpu;
            }
        }
        return -1;
    }

    private int scan(Task task, CacheGroup cache, int target, boolean wantsCore) {
        looksLeft = wantsCore || !limited ? cache.cpus.size() : cache.scanDepth;
        idleThread = -1;
        CpuSet cluster = clusterFirst ? domains.cluster(target) : null;
        CpuSet near = cluster == null ? CpuSet.EMPTY : cluster;
        int cpu = firstIdle(task, near, CpuSet.EMPTY, target, wantsCore);
        cpu = cpu >= 0 ? cpu : firstIdle(task, cache.cpus, near, target, wantsCore);
        if (cpu >= 0) {
            return cpu;
        }
        cache.hasIdleCore &= !wantsCore;
        return idleThread;
    }

    private int firstIdle(Task task, CpuSet cpus, CpuSet seen, int target, boolean wantsCore) {
        int start = cpus.indexFrom(target + 1);
        for (int i = start; i < start + cpus.size() && looksLeft > 0; i++) {
            int cpu = cpus.get(i < cpus.size() ? i : i - cpus.size());
            if (!task.affinity().contains(cpu) || seen.contains(cpu)) {
                continue;
            }
            looksLeft--;
            FairQueue queue = state.queue(cpu);
            if (queue.isAvailable()) {
                if (!wantsCore || (queue.rq.isIdle() && domains.siblingsAreIdle(cpu))) {
                    return cpu;
                }
                idleThread = idleThread < 0 ? cpu : idleThread;
            }
        }
        return -1;
    }
}
