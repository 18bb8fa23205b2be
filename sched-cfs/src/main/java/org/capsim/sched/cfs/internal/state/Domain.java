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

    public final Group ownGroup;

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

    private final GroupCircle circle;
    private final int start;

    Domain(int index, SchedDomain spec, GroupCircle circle, int start, @Nullable Domain child) {
        this.index = index;
        this.spec = spec;
        this.circle = circle;
        this.start = start;
        ownGroup = circle.groups[start];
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

    public int groupCount() {
        return circle.groups.length;
    }

    /** Returns a group by its position, the CPU's own being 0. */
    public Group group(int position) {
        int place = start + position;
        return circle.groups[place < groupCount() ? place : place - groupCount()];
    }

    /** Returns the position of the next group after a given one in which any CPU has ever had a task, or -1. */
    public int nextUsedGroup(int position) {
        if (circle.allUsed) {
            return position + 1 < groupCount() ? position + 1 : -1;
        }
        int from = start + position + 1;
        int place = circle.used.nextSetBit(from);
        if (place >= 0) {
            return place - start;
        }
        place = circle.used.nextSetBit(Math.max(0, from - groupCount()));
        return place >= 0 && place < start ? place + groupCount() - start : -1;
    }

    public long totalCapacity() {
        long total = 0;
        for (Group group : circle.groups) {
            total += group.capacity;
        }
        return total;
    }

    /** Refreshes the capacity of the CPU's own group, from the level below: {@code update_group_capacity}. */
    public void refreshCapacity(FairQueue own) {
        if (child == null) {
            own.refreshCapacity();
            ownGroup.sumUpCpus();
        } else {
            ownGroup.sumUp(child.circle.groups);
        }
    }

    /** Whether other classes or a cap have taken a noticeable part of a CPU: {@code check_cpu_capacity}. */
    public boolean findsReduced(FairQueue queue) {
        return queue.capacity() * imbalancePercent < queue.rq.capacity() * 100;
    }
}
