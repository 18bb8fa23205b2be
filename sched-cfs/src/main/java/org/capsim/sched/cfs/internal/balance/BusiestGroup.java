package org.capsim.sched.cfs.internal.balance;

import java.util.List;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.GroupState;
import org.capsim.api.fair.GroupStats;
import org.capsim.api.rule.RankKey;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleList;
import org.capsim.api.rule.Veto;
import org.capsim.sched.cfs.internal.rules.OwnView;
import org.capsim.sched.cfs.internal.rules.Ranking;
import org.capsim.sched.cfs.internal.rules.Vetoes;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.GroupLoad;

/** The rules for which groups may give up a task, and which of them most needs to. */
final class BusiestGroup {
    private static final RuleList<Veto<GroupLoad>> VETOES = OwnView.ofVetoes(FairRules.GROUP_VETO);

    private final Vetoes<GroupLoad> vetoes;
    private final Ranking<GroupStats> ranking;

    BusiestGroup(BalanceAttempt attempt, Domains domains, BalanceTuning tuning, RuleBook book) {
        vetoes = new Vetoes<>(book.compose(VETOES, vetoes(attempt, domains, tuning)));
        ranking = new Ranking<>(book.compose(FairRules.BUSIEST_GROUP, keys(tuning)));
    }

    private static List<Veto<GroupLoad>> vetoes(BalanceAttempt attempt, Domains domains, BalanceTuning tuning) {
        return List.of(
                new Veto<>("no-fair-task", "The group has no fair task.", group -> group.fairTasks() == 0),
                new Veto<>(
                        "misfit-gains-nothing",
                        "Its misfit needs a clearly bigger CPU, with an idle core, in a group with room.",
                        group -> attempt.domain.asymmetric
                                && group.state() == GroupState.MISFIT
                                && !(attempt.local.state() == GroupState.HAS_SPARE
                                        && BalanceAttempt.clearlyAbove(
                                                attempt.destination.capacity(), group.maxCapacity())
                                        && domains.siblingsAreIdle(attempt.destination.cpu))),
                new Veto<>(
                        "bigger-and-coping",
                        "Its CPUs are clearly bigger, and cope with their tasks.",
                        group -> attempt.domain.asymmetric
                                && !group.state().isAbove(GroupState.FULLY_BUSY)
                                && (tuning.alwaysSparesBigger()
                                        || !group.state().isAbove(attempt.neediest))
                                && BalanceAttempt.clearlyAbove(
                                        group.group().minCapacity, attempt.destination.capacity())));
    }

    private static List<RankKey<GroupStats>> keys(BalanceTuning tuning) {
        return List.of(
                new RankKey<>(
                        "most-urgent",
                        "The group with the most urgent need.",
                        group -> group.state().urgency()),
                new RankKey<>(
                        "most-severe",
                        "The most load for its capacity if overloaded, the lowest priority if outranked, or the heaviest misfit.",
                        BusiestGroup::severity),
                new RankKey<>(
                        "full-core",
                        "Among full groups, the first SMT core, or else the last group.",
                        group -> group.state() != GroupState.FULLY_BUSY
                                ? 0
                                : group.isCore() ? Long.MAX_VALUE : group.position()),
                new RankKey<>(
                        "not-a-core",
                        "Among groups with room, one that is no SMT core, since a task there has the core to itself.",
                        group -> Ranking.yes(group.state() == GroupState.HAS_SPARE && !group.isCore())),
                new RankKey<>(
                        "fewest-idle",
                        "Among groups with idle room, the one with the fewest idle CPUs.",
                        group -> isJudgedByRoom(group) ? -group.idleCpus() : 0),
                new RankKey<>(
                        "most-tasks",
                        "Among those, the one with the most tasks.",
                        group -> isJudgedByRoom(group) ? group.tasks() : 0),
                new RankKey<>(
                        "last-of-equals",
                        "With busiest_tie=last, the last of the groups with equal misfits or priorities.",
                        group -> tuning.lastWinsTie()
                                        && (group.state() == GroupState.MISFIT || group.state() == GroupState.OUTRANKED)
                                ? group.position()
                                : 0));
    }

    private static long severity(GroupStats group) {
        return switch (group.state()) {
            case OVERLOADED -> group.averageLoad();
            case OUTRANKED -> -group.priority();
            case MISFIT -> group.misfitLoad();
            case SMT_CROWDED -> -group.idleCpus();
            default -> 0;
        };
    }

    private static boolean isJudgedByRoom(GroupStats group) {
        return group.state() == GroupState.HAS_SPARE
                || (group.state() == GroupState.SMT_CROWDED && group.idleCpus() > 0);
    }

    boolean canGive(GroupLoad group) {
        return vetoes.allow(group);
    }

    boolean prefers(GroupLoad group, GroupLoad busiest) {
        return ranking.prefers(group, busiest);
    }
}
