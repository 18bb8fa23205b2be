package org.capsim.sched.cfs.internal.placement;

import java.util.Objects;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.Fit;
import org.capsim.sched.cfs.internal.state.Group;
import org.capsim.sched.cfs.internal.state.GroupLoad;
import org.jspecify.annotations.Nullable;

/** Walks down the domains, into the idlest group of each, to place a new task: {@code sched_balance_find_dst_cpu}. */
final class ForkPlacement {
    private static final Rule IDLEST = Rule.placement(
            "fork-idlest",
            "sched_balance_find_dst_cpu",
            "A new task goes to the idlest CPU of the idlest group; energy plays no part.");

    private final Domains domains;
    private final Explainer why;
    private final GroupLoad local = GroupLoad.blank();
    private GroupLoad idlest = GroupLoad.blank();
    private GroupLoad next = GroupLoad.blank();

    ForkPlacement(Domains domains, Explainer why) {

        this.domains = domains;
        this.why = why;
    }

    int select(Task task, int parentCpu) {
        int cpu = parentCpu;
        Domain domain = domains.highest(cpu);
        while (domain != null) {
            Group group = idlerGroup(domain, task);
            if (group == null) {
                domain = domain.child;
            } else {
                cpu = idlestCpu(group, task);
                domain = largestBelow(cpu, domain.cpus.size());
            }
        }
        return why.decided(IDLEST, task, cpu);
    }

    private @Nullable Domain largestBelow(int cpu, int size) {
        Domain domain = domains.highest(cpu);
        while (domain != null && domain.cpus.size() >= size) {
            domain = domain.child;
        }
        return domain;
    }

    /** Returns a group that is better than the CPU's own, if there is one: {@code sched_balance_find_dst_group}. */
    private @Nullable Group idlerGroup(Domain domain, Task task) {
        boolean found = false;
        for (int i = 1; i < domain.groups.length; i++) {
            if (domain.groups[i].cpus.intersects(task.affinity())) {
                measure(next, domain, domain.groups[i], task);
                if (!found || isIdler(next, idlest)) {
                    GroupLoad spare = idlest;
                    idlest = next;
                    next = spare;
                    found = true;
                }
            }
        }
        if (!found) {
            return null;
        }
        measure(local, domain, domain.groups[0], task);
        return isWorthLeaving(domain) ? idlest.group : null;
    }

    private void measure(GroupLoad sums, Domain domain, Group group, Task task) {
        sums.reset(group);
        boolean fitsSomewhere = !domain.asymmetric;
        for (FairQueue queue : group.queues) {
            if (task.affinity().contains(queue.cpu)) {
                sums.add(queue);
                fitsSomewhere = fitsSomewhere || queue.fit(task) == Fit.FITS;
            }
        }
        sums.misfitLoad = fitsSomewhere ? 0 : 1;
        sums.classify(domain, false, false);
    }

    private static boolean isIdler(GroupLoad group, GroupLoad other) {
        if (group.state != other.state) {
            return other.state.isAbove(group.state);
        }
        return switch (group.state) {
            case OVERLOADED, FULLY_BUSY -> group.averageLoad() < other.averageLoad();
            case MISFIT -> group.group.maxCapacity > other.group.maxCapacity;
            case HAS_SPARE ->
                group.idleCpus == other.idleCpus
                        ? group.utilization < other.utilization
                        : group.idleCpus > other.idleCpus;
            default -> false;
        };
    }

    /** The local group wins ties, and between busy groups has the domain's margin on its side. */
    private boolean isWorthLeaving(Domain domain) {
        if (local.state != idlest.state) {
            return local.state.isAbove(idlest.state);
        }
        return switch (local.state) {
            case OVERLOADED, FULLY_BUSY -> 100 * local.averageLoad() > domain.imbalancePercent * idlest.averageLoad();
            case HAS_SPARE -> idlest.idleCpus > local.idleCpus;
            default -> isIdler(idlest, local);
        };
    }

    /** Prefers the CPU that went idle last, whose cache is warmest: {@code sched_balance_find_dst_group_cpu}. */
    private static int idlestCpu(Group group, Task task) {
        FairQueue best = null;
        for (FairQueue queue : group.queues) {
            if (!task.affinity().contains(queue.cpu)) {
                continue;
            }
            if (queue.hasOnlyIdlePolicyTasks()) {
                return queue.cpu;
            }
            if (best == null || isBetter(queue, best)) {
                best = queue;
            }
        }
        return Objects.requireNonNull(best).cpu;
    }

    private static boolean isBetter(FairQueue queue, FairQueue other) {
        if (queue.rq.isIdle() != other.rq.isIdle()) {
            return queue.rq.isIdle();
        }
        return queue.rq.isIdle() ? queue.rq.idleSince() > other.rq.idleSince() : queue.pelt.load() < other.pelt.load();
    }
}
