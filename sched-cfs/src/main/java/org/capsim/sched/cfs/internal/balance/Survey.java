package org.capsim.sched.cfs.internal.balance;

import org.capsim.api.Capacity;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Partition;
import org.capsim.sched.cfs.internal.state.CacheGroup;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.Group;
import org.capsim.sched.cfs.internal.state.GroupLoad;
import org.capsim.sched.cfs.internal.state.GroupState;

/**
 * Sums up each group of a domain and finds the busiest: {@code update_sd_lb_stats}. As it looks at every CPU anyway, it
 * also refreshes the capacities, the partition's flags and the depth of wake-up scans.
 */
final class Survey {
    final GroupLoad local = GroupLoad.blank();

    /** Meaningful only after {@link #findBusiest} has returned true. */
    GroupLoad busiest = GroupLoad.blank();

    private final Kernel kernel;
    private final FairState state;
    private final Domains domains;
    private GroupLoad next = GroupLoad.blank();
    private long totalLoad;
    private long totalCapacity;
    private long totalUtilization;
    private boolean overloaded;
    private boolean overutilized;

    Survey(Kernel kernel, FairState state, Domains domains) {
        this.kernel = kernel;
        this.state = state;
        this.domains = domains;
    }

    /** Returns the domain's load for each 1024 of capacity. */
    long averageLoad() {
        return totalLoad * Capacity.SCALE / totalCapacity;
    }

    boolean findBusiest(Attempt attempt) {
        Group[] groups = attempt.domain.groups;
        if (attempt.occasion != Occasion.NEWLY_IDLE || kernel.jiffies() >= groups[0].nextCapacityUpdate) {
            groups[0].nextCapacityUpdate = kernel.jiffies() + attempt.history.interval(false);
            attempt.domain.refreshCapacity(attempt.destination);
        }
        totalLoad = 0;
        totalCapacity = 0;
        totalUtilization = 0;
        overloaded = false;
        overutilized = false;
        measure(local, groups[0], attempt);
        boolean found = false;
        for (int i = 1; i < groups.length; i++) {
            measure(next, groups[i], attempt);
            if (canGive(next, attempt) && (!found || isBusier(next, busiest))) {
                GroupLoad spare = busiest;
                busiest = next;
                next = spare;
                found = true;
            }
        }
        publish(attempt);
        return found;
    }

    private void measure(GroupLoad sums, Group group, Attempt attempt) {
        sums.reset(group);
        Domain domain = attempt.domain;
        boolean remote = sums != local;
        for (FairQueue queue : group.queues) {
            if (attempt.includes(queue.cpu)) {
                boolean idle = sums.add(queue);
                overloaded |= queue.rq.runnable() > 1;
                overutilized = overutilized || (state.energyAware && queue.isOverutilized());
                if (remote && !idle) {
                    sums.misfitLoad = Math.max(sums.misfitLoad, misfitLoad(queue, attempt));
                }
            }
        }
        overloaded |= domain.asymmetric && sums.misfitLoad > 0;
        boolean wanted = remote && attempt.isIdle() && sums.fairTasks > 0;
        // Packing takes a task off a core only if it is alone there; a crowded core is the next rule's business.
        boolean outranked = wanted
                && domains.packsOnto(domain, attempt.destination.cpu, group.priority)
                && (!group.isCore || group.queues.length - sums.idleCpus == 1);
        sums.classify(domain, outranked, wanted && group.isCore && sums.fairTasks > 1);
        totalLoad += sums.load;
        totalCapacity += group.capacity;
        totalUtilization += sums.utilization;
    }

    /** Among equal CPUs, a lone task whose CPU has lost capacity to other classes counts as a misfit. */
    private static long misfitLoad(FairQueue queue, Attempt attempt) {
        if (attempt.domain.asymmetric) {
            return queue.misfitLoad();
        }
        return attempt.isIdle() && queue.queued() == 1 && attempt.domain.findsReduced(queue) ? queue.pelt.load() : 0;
    }

    /** A misfit needs a clearly bigger CPU with room, and bigger CPUs that cope keep their tasks. */
    private boolean canGive(GroupLoad sums, Attempt attempt) {
        if (sums.fairTasks == 0 || !attempt.domain.asymmetric) {
            return sums.fairTasks > 0;
        }
        FairQueue destination = attempt.destination;
        if (sums.state == GroupState.MISFIT) {
            return local.state == GroupState.HAS_SPARE
                    && Attempt.clearlyAbove(destination.capacity(), sums.group.maxCapacity)
                    && domains.siblingsAreIdle(destination.cpu);
        }
        return sums.state.isAbove(GroupState.FULLY_BUSY)
                || !Attempt.clearlyAbove(sums.group.minCapacity, destination.capacity());
    }

    /** After {@code update_sd_pick_busiest}. */
    private static boolean isBusier(GroupLoad sums, GroupLoad other) {
        if (sums.state != other.state) {
            return sums.state.isAbove(other.state);
        }
        return switch (sums.state) {
            case OVERLOADED -> sums.averageLoad() > other.averageLoad();
            case BLOCKED_BY_AFFINITY -> false;
            case OUTRANKED -> sums.group.priority < other.group.priority;
            case MISFIT -> sums.misfitLoad > other.misfitLoad;
            case SMT_CROWDED -> sums.idleCpus + other.idleCpus > 0 ? hasLessRoom(sums, other) : !other.group.isCore;
            case FULLY_BUSY -> !other.group.isCore;
            case HAS_SPARE ->
                sums.group.isCore == other.group.isCore
                        ? hasLessRoom(sums, other)
                        : !sums.group.isCore || sums.fairTasks > 1;
        };
    }

    private static boolean hasLessRoom(GroupLoad sums, GroupLoad other) {
        return sums.idleCpus == other.idleCpus ? sums.tasks > other.tasks : sums.idleCpus < other.idleCpus;
    }

    /** Only the top domain has seen the whole partition, so only it may clear the flags. */
    private void publish(Attempt attempt) {
        Partition partition = attempt.destination.rq.partition();
        if (attempt.domain.parent() == null) {
            partition.setOverloaded(overloaded);
            partition.setOverutilized(overutilized);
        } else if (overutilized) {
            partition.setOverutilized(true);
        }
        CacheGroup cache = domains.cache(attempt.destination.cpu);
        if (attempt.occasion != Occasion.NEWLY_IDLE && cache.cpus.size() == attempt.domain.cpus.size()) {
            cache.scanDepth = scanDepth(cache.cpus.size(), attempt.domain.imbalancePercent);
        }
    }

    /** Falls with the square of the utilization, and is zero where the group counts as overloaded: {@code SIS_UTIL}. */
    private int scanDepth(int cpus, int imbalancePercent) {
        long percent = totalUtilization / cpus * imbalancePercent;
        long taken = Math.min(percent * percent / (100 * 100 * Capacity.SCALE), Capacity.SCALE);
        return (int) ((Capacity.SCALE - taken) * cpus / Capacity.SCALE);
    }
}
