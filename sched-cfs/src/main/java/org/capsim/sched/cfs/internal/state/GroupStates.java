package org.capsim.sched.cfs.internal.state;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.GroupState;
import org.capsim.api.rule.Clause;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleList;
import org.capsim.sched.cfs.internal.rules.FirstMatch;
import org.capsim.sched.cfs.internal.rules.OwnView;

/** Says what a group most needs, for the balancer and for the placement of new tasks: {@code group_classify}. */
@Singleton
public final class GroupStates {
    public static final RuleList<Clause<GroupLoad, GroupState>> RULES = OwnView.ofClauses(FairRules.GROUP_STATE);

    private final FirstMatch<GroupLoad, GroupState> rules;

    @Inject
    GroupStates(Domains domains, RuleBook book) {
        rules = new FirstMatch<>(book.compose(
                RULES,
                List.of(
                        new Clause<>(
                                "empty",
                                "The group has no task, and nothing stands against giving it one.",
                                sums -> sums.tasks() == 0 && sums.misfitLoad() == 0 && !sums.group().blockedByAffinity,
                                GroupState.HAS_SPARE),
                        new Clause<>(
                                "overloaded",
                                "It has more tasks than CPUs, and they want more than its capacity or wait for each other.",
                                sums -> sums.tasks() > sums.cpus().size() && (sums.excess() > 0 || sums.tasksWait()),
                                GroupState.OVERLOADED),
                        new Clause<>(
                                "blocked-by-affinity",
                                "Affinities have kept a lower domain from balancing it.",
                                sums -> sums.group().blockedByAffinity,
                                GroupState.BLOCKED_BY_AFFINITY),
                        new Clause<>(
                                "outranked",
                                "An idle core of higher priority looks for work, and no task here shares a core.",
                                FirstMatch.ifPossible(
                                        domains.packing,
                                        sums -> sums.isSought()
                                                && domains.packsOnto(sums.domain(), sums.seekingCpu(), sums.priority())
                                                && (!sums.isCore() || sums.busyCpus() == 1)),
                                GroupState.OUTRANKED),
                        new Clause<>(
                                "smt-crowded",
                                "Tasks share this core while an idle CPU looks for work.",
                                FirstMatch.ifPossible(
                                        domains.smt, sums -> sums.isSought() && sums.isCore() && sums.fairTasks() > 1),
                                GroupState.SMT_CROWDED),
                        new Clause<>(
                                "misfit",
                                "A task does not fit here.",
                                sums -> sums.misfitLoad() > 0,
                                GroupState.MISFIT),
                        new Clause<>(
                                "fully-busy",
                                "Every CPU has a task, and they use up the capacity.",
                                sums -> sums.tasks() >= sums.cpus().size() && (sums.excess() >= 0 || sums.tasksWait()),
                                GroupState.FULLY_BUSY))));
    }

    GroupState of(GroupLoad sums) {
        return rules.outcomeFor(sums, GroupState.HAS_SPARE);
    }
}
