package org.capsim.sched.cfs.internal.balance;

import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.fair.BalanceRule;
import org.capsim.api.fair.BalanceRule.Measure;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.GroupState;
import org.capsim.api.fair.GroupStats;
import org.capsim.api.fair.Imbalance;
import org.capsim.api.topology.DomainFlag;

/** The default rules of {@link FairRules#BALANCE}. Urgent needs come first, then the grounds to leave things be, then the ways to even them out. */
final class BalanceRules {
    private final boolean siblingsByCore;

    BalanceRules(BalanceTuning tuning) {
        siblingsByCore = tuning.siblingsByCore();
    }

    List<BalanceRule> all() {
        return List.of(
                new BalanceRule(
                        "misfit",
                        "A task has outgrown its CPU, and this one is bigger.",
                        it -> is(it.busiest(), GroupState.MISFIT) && it.domain().has(DomainFlag.SD_ASYM_CPUCAPACITY),
                        Measure.MISFIT,
                        it -> 1),
                new BalanceRule(
                        "squeezed",
                        "Other classes or a cap have taken much of a lone task's CPU.",
                        it -> is(it.busiest(), GroupState.MISFIT),
                        Measure.LOAD,
                        it -> it.busiest().misfitLoad()),
                BalanceRule.stay(
                        "eas-in-charge",
                        "While every task fits, EAS has placed them on purpose.",
                        it -> it.destination().partition().energyAware()
                                && !it.destination().partition().isOverutilized()),
                new BalanceRule(
                        "outranked",
                        "This CPU has a higher priority, and takes all that it can.",
                        it -> is(it.busiest(), GroupState.OUTRANKED),
                        Measure.TASKS,
                        it -> it.busiest().fairTasks()),
                new BalanceRule(
                        "blocked-by-affinity",
                        "Moving any one task may let a lower domain balance again.",
                        it -> is(it.busiest(), GroupState.BLOCKED_BY_AFFINITY),
                        Measure.TASKS,
                        it -> 1),
                BalanceRule.stay(
                        "local-needier",
                        "The local group needs help more than the busiest other one.",
                        it -> it.local().state().isAbove(it.busiest().state())),
                BalanceRule.stay(
                        "both-overloaded",
                        "Both are overloaded, and the local group is not clearly lighter, or not below the mean.",
                        it -> is(it.local(), GroupState.OVERLOADED) && !isClearlyLighter(it)),
                BalanceRule.stay(
                        "nobody-waits",
                        "No task waits for long, and moving one would not leave the groups more even.",
                        it -> !is(it.busiest(), GroupState.OVERLOADED)
                                && !areSiblingsUneven(it)
                                && !couldUseIdleCpu(it)),
                new BalanceRule(
                        "crowded-core",
                        "One of the tasks that share a core moves.",
                        it -> is(it.busiest(), GroupState.SMT_CROWDED),
                        Measure.TASKS,
                        it -> 1),
                new BalanceRule(
                        "even-load",
                        "Neither group has room, so load moves until one of them is at the mean.",
                        it -> !is(it.local(), GroupState.HAS_SPARE),
                        Measure.LOAD,
                        BalanceRules::loadToMean),
                new BalanceRule(
                        "fill-idle-cpu",
                        "Sleepers' utilization makes the local group look full, but this CPU is idle and takes one task.",
                        it -> isOverloadedElsewhere(it) && spare(it.local()) == 0 && it.isIdle(),
                        Measure.TASKS,
                        it -> 1),
                new BalanceRule(
                        "fill-capacity",
                        "A group behind another cache is overloaded, and the local one takes what it has room for.",
                        BalanceRules::isOverloadedElsewhere,
                        Measure.UTILIZATION,
                        it -> spare(it.local())),
                new BalanceRule(
                        "even-tasks",
                        "Single CPUs, and groups that prefer their siblings, even out their numbers of tasks.",
                        it -> it.busiest().cpus().size() == 1 || prefersSibling(it),
                        Measure.TASKS,
                        it -> taskSurplus(it) / 2),
                new BalanceRule(
                        "even-idle-cpus",
                        "Other groups even out their numbers of idle CPUs.",
                        it -> true,
                        Measure.TASKS,
                        it -> Math.max(0, it.local().idleCpus() - it.busiest().idleCpus()) / 2));
    }

    private static boolean is(GroupStats group, GroupState state) {
        return group.state() == state;
    }

    private static boolean isClearlyLighter(Imbalance it) {
        long local = it.local().averageLoad();
        return local < it.averageLoad() && 100 * it.busiest().averageLoad() > it.marginPercent() * local;
    }

    private boolean prefersSibling(Imbalance it) {
        return (siblingsByCore ? it.busiest() : it.local()).prefersSibling();
    }

    private boolean areSiblingsUneven(Imbalance it) {
        return prefersSibling(it) && is(it.local(), GroupState.HAS_SPARE) && taskSurplus(it) > 1;
    }

    private static boolean couldUseIdleCpu(Imbalance it) {
        GroupStats busiest = it.busiest();
        boolean freesCore = is(busiest, GroupState.SMT_CROWDED) && !it.local().isCore();
        boolean hasMoreIdle = busiest.cpus().size() == 1 || it.local().idleCpus() > busiest.idleCpus() + 1;
        return it.isIdle() && (freesCore || (busiest.fairTasks() > 1 && hasMoreIdle));
    }

    private static boolean isOverloadedElsewhere(Imbalance it) {
        return is(it.busiest(), GroupState.OVERLOADED) && !it.domain().has(DomainFlag.SD_SHARE_LLC);
    }

    private static long spare(GroupStats group) {
        return Math.max(0, group.capacity() - group.utilization());
    }

    private static long loadToMean(Imbalance it) {
        long mean = it.averageLoad();
        long local = it.local().averageLoad();
        long busiest = is(it.busiest(), GroupState.OVERLOADED) ? it.busiest().averageLoad() : 0;
        if (local >= Math.min(busiest, mean)) {
            return 0;
        }
        long room = (mean - local) * it.local().capacity();
        // Linux's unsigned subtraction wraps if the busiest group is below the mean, which leaves the room as the
        // limit.
        long excess = busiest < mean ? room : (busiest - mean) * it.busiest().capacity();
        return Math.min(excess, room) / Capacity.SCALE;
    }

    /** Returns twice the number of tasks whose move would make the groups even: {@code sibling_imbalance}. */
    private long taskSurplus(Imbalance it) {
        GroupStats local = it.local();
        GroupStats busiest = it.busiest();
        if (siblingsByCore && (!it.isIdle() || busiest.tasks() == 0)) {
            return 0;
        }
        if (!siblingsByCore || local.cores() == busiest.cores()) {
            return Math.max(0, busiest.tasks() - local.tasks());
        }
        long weighted = Math.max(0, (long) local.cores() * busiest.tasks() - (long) busiest.cores() * local.tasks());
        long surplus = 2 * weighted / (local.cores() + busiest.cores()) + 1;
        return local.tasks() == 0 && busiest.tasks() > 1 ? Math.max(surplus, 2) : surplus;
    }
}
