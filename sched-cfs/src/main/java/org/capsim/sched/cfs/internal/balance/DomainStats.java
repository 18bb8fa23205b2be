package org.capsim.sched.cfs.internal.balance;

import org.capsim.api.Capacity;
import org.capsim.api.fair.GroupState;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Partition;
import org.capsim.sched.cfs.internal.state.CacheGroup;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.Group;
import org.capsim.sched.cfs.internal.state.GroupLoad;

/**
 * Sums up each group of a domain and finds the busiest: {@code update_sd_lb_stats}. As it looks at every CPU anyway, it
 * also refreshes the capacities, the partition's flags and the depth of wake-up scans.
 */
final class DomainStats {
    private final Kernel kernel;
    private final FairState state;
    private final Domains domains;

    private final BusiestGroup rules;
    private GroupLoad next;
    private long totalUtilization;
    private boolean overloaded;
    private boolean overutilized;

    DomainStats(Kernel kernel, FairState state, Domains domains, GroupLoad spare, BusiestGroup rules) {
        this.kernel = kernel;
        this.state = state;
        this.domains = domains;
        next = spare;
        this.rules = rules;
    }

    /** Fills in the attempt's groups, and says whether any other than the local one can give. */
    boolean findBusiest(BalanceAttempt attempt) {
        Group own = attempt.domain.ownGroup;
        if (attempt.idleType != CpuIdleType.NEWLY_IDLE || kernel.jiffies() >= own.nextCapacityUpdate) {
            own.nextCapacityUpdate = kernel.jiffies() + attempt.history.interval(false);
            attempt.domain.refreshCapacity(attempt.destination);
        }
        attempt.totalLoad = 0;

        totalUtilization = 0;
        overloaded = false;
        overutilized = false;
        measure(attempt.local, 0, attempt);
        boolean found = false;
        attempt.neediest = GroupState.HAS_SPARE;
        for (int i = attempt.domain.nextUsedGroup(0); i > 0; i = attempt.domain.nextUsedGroup(i)) {
            measure(next, i, attempt);
            if (rules.canGive(next) && (!found || rules.prefers(next, attempt.busiest))) {
                GroupLoad spare = attempt.busiest;
                attempt.busiest = next;
                next = spare;
                found = true;
                attempt.neediest = attempt.busiest.state();
            }
        }
        publish(attempt);
        return found;
    }

    private void measure(GroupLoad sums, int position, BalanceAttempt attempt) {
        Domain domain = attempt.domain;
        sums.reset(domain, position);
        Group group = sums.group();
        boolean remote = position > 0;
        for (FairQueue queue : group.queues) {
            if (attempt.includes(queue.cpu)) {
                boolean idle = sums.add(queue);
                overloaded |= queue.rq.runnable() > 1;
                overutilized = overutilized || (state.energyAware && queue.isOverutilized());
                if (remote && !idle) {
                    sums.noteMisfit(misfitLoad(queue, attempt));
                }
            }
        }
        overloaded |= domain.asymmetric && sums.misfitLoad() > 0;
        if (remote && attempt.isIdle()) {
            sums.noteSeeker(attempt.local, attempt.destination.cpu);
        }

        attempt.totalLoad += sums.load();

        totalUtilization += sums.utilization();
    }

    /** Among equal CPUs, a lone task whose CPU has lost capacity to other classes counts as a misfit. */
    private static long misfitLoad(FairQueue queue, BalanceAttempt attempt) {
        if (attempt.domain.asymmetric) {
            return queue.misfitLoad();
        }
        return attempt.isIdle() && queue.toBalance() == 1 && attempt.domain.findsReduced(queue) ? queue.pelt.load() : 0;
    }

    /** Only the top domain has seen the whole partition, so only it may clear the flags. */
    private void publish(BalanceAttempt attempt) {
        Partition partition = attempt.destination.rq.partition();
        if (attempt.domain.parent() == null) {
            partition.setOverloaded(overloaded);
            partition.setOverutilized(overutilized);
        } else if (overutilized) {
            partition.setOverutilized(true);
        }
        CacheGroup cache = domains.cache(attempt.destination.cpu);
        if (attempt.idleType != CpuIdleType.NEWLY_IDLE && cache.cpus.size() == attempt.domain.cpus.size()) {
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
