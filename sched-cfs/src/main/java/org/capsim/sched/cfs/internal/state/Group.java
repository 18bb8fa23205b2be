package org.capsim.sched.cfs.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.DomainFlag;

/** CPUs that a domain balances as one. The domains of all CPUs share it: {@code struct sched_group}. */
public final class Group {
    public final CpuSet cpus;
    public final FairQueue[] queues;
    public final int cores;

    /** Whether the group is one SMT core. */
    public final boolean isCore;

    /** Whether tasks should be spread out of this group even while it has room. */
    public final boolean prefersSibling;

    /** The highest packing priority among its CPUs. */
    public final int priority;

    /** Where the group stands in a circle. */
    record Place(GroupCircle circle, int position) {}

    final List<Place> places = new ArrayList<>();

    public long capacity;
    public int minCapacity;
    public int maxCapacity;

    /** The jiffy from which a CPU that runs out of work refreshes the capacities. */
    public long nextCapacityUpdate;

    /** Whether affinities have kept a lower domain from balancing, so that a higher one must help. */
    public boolean blockedByAffinity;

    Group(CpuSet cpus, FairQueue[] queues, int cores, Set<DomainFlag> childFlags, int priority) {
        this.cpus = cpus;
        this.queues = queues;
        this.cores = cores;
        this.priority = priority;
        isCore = childFlags.contains(DomainFlag.SD_SHARE_CPUCAPACITY);
        prefersSibling = childFlags.contains(DomainFlag.SD_PREFER_SIBLING);
        sumUpCpus();
    }

    void markUsed() {
        places.forEach(place -> place.circle.markUsed(place.position));
    }

    void sumUpCpus() {
        resetCapacity();
        for (FairQueue queue : queues) {
            addCapacity(queue.capacity(), queue.capacity(), queue.capacity());
        }
    }

    void sumUp(Group[] parts) {
        resetCapacity();
        for (Group part : parts) {
            addCapacity(part.capacity, part.minCapacity, part.maxCapacity);
        }
    }

    private void resetCapacity() {
        capacity = 0;
        minCapacity = Integer.MAX_VALUE;
        maxCapacity = 0;
    }

    private void addCapacity(long total, int min, int max) {
        capacity += total;
        minCapacity = Math.min(minCapacity, min);
        maxCapacity = Math.max(maxCapacity, max);
    }
}
