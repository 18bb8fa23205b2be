package org.capsim.sched.cfs.internal.state;

import org.capsim.api.CpuSet;
import org.capsim.api.topology.DomainFlag;
import org.capsim.api.topology.SchedDomain;
import org.jspecify.annotations.Nullable;

/** One level of one CPU's hierarchy, with the tuning that Linux gives it: {@code struct sched_domain}. */
public final class Domain {
    public final SchedDomain spec;
    public final CpuSet cpus;
    public final int levelSize;

    /** The CPU's own group comes first. */
    public final Group[] groups;

    public final boolean asymmetric;
    public final boolean hasEveryCapacity;
    public final boolean isCore;
    public final boolean sharesCache;
    public final boolean packs;

    /** By how much, in percent, one side must exceed the other to count as busier. */
    public final int imbalancePercent;

    /** How many attempts may fail before tasks with warm caches are moved. */
    public final int cacheNiceTries;

    public final @Nullable Domain child;

    /** Where the domain stands among those of all CPUs; fit to index arrays. */
    public final int index;

    @Nullable
    Domain parent;

    Domain(int index, SchedDomain spec, Group[] groups, @Nullable Domain child) {
        this.index = index;
        this.spec = spec;
        this.groups = groups;
        this.child = child;
        cpus = spec.cpus();
        levelSize = spec.levelSize();
        asymmetric = spec.has(DomainFlag.SD_ASYM_CPUCAPACITY);
        hasEveryCapacity = spec.has(DomainFlag.SD_ASYM_CPUCAPACITY_FULL);
        isCore = spec.has(DomainFlag.SD_SHARE_CPUCAPACITY);
        sharesCache = spec.has(DomainFlag.SD_SHARE_LLC);
        packs = spec.has(DomainFlag.SD_ASYM_PACKING);
        imbalancePercent = isCore ? 110 : 117;
        cacheNiceTries = isCore ? 0 : 1;
    }

    public @Nullable Domain parent() {
        return parent;
    }

    /** Refreshes the capacity of the CPU's own group, from the level below: {@code update_group_capacity}. */
    public void refreshCapacity(FairQueue own) {
        if (child == null) {
            own.refreshCapacity();
            groups[0].sumUpCpus();
        } else {
            groups[0].sumUp(child.groups);
        }
    }

    /** Whether other classes or a cap have taken a noticeable part of a CPU: {@code check_cpu_capacity}. */
    public boolean findsReduced(FairQueue queue) {
        return queue.capacity() * imbalancePercent < queue.rq.capacity() * 100;
    }
}
