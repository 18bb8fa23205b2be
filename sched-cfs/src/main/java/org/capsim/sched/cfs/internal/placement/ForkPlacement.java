package org.capsim.sched.cfs.internal.placement;

import java.util.List;
import java.util.Objects;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.GroupState;
import org.capsim.api.fair.GroupStats;
import org.capsim.api.rule.RankKey;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleList;
import org.capsim.api.rule.Veto;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.rules.OwnView;
import org.capsim.sched.cfs.internal.rules.Ranking;
import org.capsim.sched.cfs.internal.rules.Vetoes;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.Fit;
import org.capsim.sched.cfs.internal.state.Group;
import org.capsim.sched.cfs.internal.state.GroupLoad;
import org.capsim.sched.cfs.internal.state.GroupStates;
import org.jspecify.annotations.Nullable;

/** Walks down the domains, into the best group of each, to place a new task: {@code sched_balance_find_dst_cpu}. */
final class ForkPlacement {
    private static final Rule IDLEST = Rule.placement(
            "fork-idlest",
            "sched_balance_find_dst_cpu",
            "A new task goes to the idlest CPU of the idlest group; energy plays no part.");
    private static final Rule NO_DOMAIN = Rule.placement(
            "fork-no-domain",
            "select_task_rq_fair",
            "The parent's CPU is in no sched domain, as under isolcpus, so no idler CPU is looked for and nothing balances.");
    private static final RuleList<Veto<GroupLoad>> STAY = OwnView.ofVetoes(FairRules.FORK_STAY);

    private final FairState state;
    private final Domains domains;

    private final Explainer why;
    private final Ranking<GroupStats> groups;
    private final Vetoes<GroupLoad> leaving;
    private final Ranking<RunQueue> cpus;
    private final GroupLoad local;
    private GroupLoad best;
    private GroupLoad next;

    ForkPlacement(FairState state, Domains domains, GroupStates states, RuleBook book, Explainer why) {
        this.state = state;
        this.domains = domains;
        local = new GroupLoad(states, null);
        best = new GroupLoad(states, local);
        next = new GroupLoad(states, local);
        this.why = why;
        groups = new Ranking<>(book.compose(FairRules.FORK_GROUP, groupKeys()));
        leaving = new Vetoes<>(book.compose(STAY, groundsToStay()));
        cpus = new Ranking<>(book.compose(FairRules.FORK_CPU, cpuKeys()));
    }

    private static List<RankKey<GroupStats>> groupKeys() {
        return List.of(
                new RankKey<>(
                        "least-need",
                        "The group that needs the least help.",
                        group -> -group.state().urgency()),
                new RankKey<>(
                        "least-load",
                        "Among full groups, the one with the least load for its capacity.",
                        group -> isFull(group) ? -group.averageLoad() : 0),
                new RankKey<>(
                        "biggest",
                        "Among groups that the task does not fit, the one with the biggest CPU.",
                        group -> group.state() == GroupState.MISFIT ? group.maxCapacity() : 0),
                new RankKey<>(
                        "most-idle",
                        "Among groups with room, the one with the most idle CPUs.",
                        group -> hasRoom(group) ? group.idleCpus() : 0),
                new RankKey<>(
                        "least-utilized",
                        "Among those, the one with the least utilization.",
                        group -> hasRoom(group) ? -group.utilization() : 0));
    }

    private List<Veto<GroupLoad>> groundsToStay() {
        return List.of(
                new Veto<>(
                        "no-better", "The other group does not rank higher.", other -> !groups.prefers(other, local)),
                new Veto<>(
                        "no-more-idle",
                        "Both have room, and the other has no more idle CPUs.",
                        other -> hasRoom(local) && other.idleCpus() <= local.idleCpus()),
                new Veto<>(
                        "within-margin",
                        "Both are equally full, and their loads differ by less than the domain's margin.",
                        other -> isFull(local)
                                && other.state() == local.state()
                                && 100 * local.averageLoad() <= other.domain().imbalancePercent * other.averageLoad()));
    }

    private List<RankKey<RunQueue>> cpuKeys() {
        return List.of(
                new RankKey<>(
                        "idle-policy-only",
                        "A CPU that runs only SCHED_IDLE tasks, since it is awake.",
                        rq -> Ranking.yes(runsOnlyIdlePolicy(rq))),
                new RankKey<>("idle", "An idle CPU.", rq -> Ranking.yes(rq.isIdle())),
                new RankKey<>(
                        "shallowest",
                        "Among idle CPUs, the one that leaves its idle state soonest.",
                        rq -> rq.isIdle() ? -rq.idleExitLatencyNs() : 0),
                new RankKey<>(
                        "warmest", "Among those, the one that went idle last.", rq -> rq.isIdle() ? rq.idleSince() : 0),
                new RankKey<>(
                        "least-load",
                        "Among busy CPUs, the one with the least load.",
                        rq -> rq.isIdle() || runsOnlyIdlePolicy(rq)
                                ? 0
                                : -rq.pelt().load()));
    }

    private static boolean isFull(GroupStats group) {
        return group.state() == GroupState.OVERLOADED || group.state() == GroupState.FULLY_BUSY;
    }

    private static boolean hasRoom(GroupStats group) {
        return group.state() == GroupState.HAS_SPARE;
    }

    private boolean runsOnlyIdlePolicy(RunQueue rq) {
        return state.queue(rq.cpu()).hasOnlyIdlePolicyTasks();
    }

    int select(Task task, int parentCpu) {
        int cpu = parentCpu;
        Domain domain = domains.highest(cpu);
        if (domain == null && task.affinity().size() > 1) {
            return why.decided(NO_DOMAIN, task, cpu);
        }
        while (domain != null) {
            if (findsBetterGroup(domain, task)) {
                cpu = bestCpu(best.group(), task);
                domain = largestBelow(cpu, domain.cpus.size());
            } else {
                domain = domain.child;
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

    private boolean findsBetterGroup(Domain domain, Task task) {
        boolean found = false;
        for (int i = 1; i < domain.groupCount(); i++) {
            if (domain.group(i).cpus.intersects(task.affinity())) {
                measure(next, domain, i, task);
                if (!found || groups.prefers(next, best)) {
                    GroupLoad spare = best;
                    best = next;
                    next = spare;
                    found = true;
                }
            }
        }
        if (found) {
            measure(local, domain, 0, task);
        }
        return found && leaving.allow(best);
    }

    private void measure(GroupLoad sums, Domain domain, int position, Task task) {
        sums.reset(domain, position);
        boolean fitsSomewhere = !domain.asymmetric;
        for (FairQueue queue : sums.group().queues) {
            if (task.affinity().contains(queue.cpu)) {
                sums.add(queue);
                fitsSomewhere = fitsSomewhere || queue.fit(task) == Fit.FITS;
            }
        }
        sums.noteMisfit(fitsSomewhere ? 0 : 1);
    }

    private int bestCpu(Group group, Task task) {
        RunQueue chosen = null;
        for (FairQueue queue : group.queues) {
            if (task.affinity().contains(queue.cpu) && (chosen == null || cpus.prefers(queue.rq, chosen))) {
                chosen = queue.rq;
            }
        }
        return Objects.requireNonNull(chosen).cpu();
    }
}
